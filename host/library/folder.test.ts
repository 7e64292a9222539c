import { spawnSync } from 'node:child_process';
import { readdirSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openWorkFolder, sweep } from './folder';
import { addFile, music } from './testing/library-rig';

test('a sweep takes a dead process’s work, and another computer’s only after a day', async () => {
  const own = await openWorkFolder(music());
  const computer = path.basename(own.path).split('-')[1];
  const { pid: dead } = spawnSync(process.execPath, ['-e', '']);
  const live = [path.basename(own.path), `${process.ppid}-${computer}-00000001`, `${dead}-elsewhere-00000002`];
  const abandoned = [`${dead}-${computer}-00000003`, `${dead}-elsewhere-00000004`];
  for (const name of [...live, ...abandoned]) addFile(`.tunekeep/${name}/0.part`, '');
  utimesSync(music(`.tunekeep/${abandoned[1]}`), 1, 1);
  await sweep(music());
  expect(readdirSync(music('.tunekeep')).sort()).toEqual(live.sort());
  await own.remove();
});
