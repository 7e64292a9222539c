import { existsSync } from 'node:fs';
import { TunekeepError } from '../../shared/errors';
import { sweep } from '../library/folder';
import { Library } from '../library/library';
import { verifyLibrary } from '../library/verify';
import { readSettings } from '../system/settings';
import { complain, say, sayJson } from './output';
import { outFolder } from './run-sources';

export async function verify(flags: { out?: string; json?: boolean }): Promise<number> {
  const root = outFolder(flags) ?? readSettings().folder;
  await Library.at(root).presence.check();
  if (!existsSync(root)) throw new TunekeepError('folder.unwritable', `${root} does not exist`);
  await sweep(root);
  const counts = { ok: 0, damaged: 0, unchecked: 0 };
  for await (const verdict of verifyLibrary(Library.at(root))) {
    counts[verdict.status]++;
    if (flags.json) sayJson(verdict);
    else if (verdict.error) complain(`Damaged    ${verdict.path}: ${verdict.error.message}`);
    else if (verdict.status === 'unchecked') say(`Unchecked  ${verdict.path}: its tag has lost the hash.`);
  }
  if (!flags.json)
    say(`${counts.ok} whole, ${counts.damaged} damaged${counts.unchecked ? `, ${counts.unchecked} unchecked` : ''}.`);
  return counts.damaged ? 1 : 0;
}
