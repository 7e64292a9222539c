import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseFile } from 'music-metadata';
import taglib from 'node-taglib-sharp';
import { expect, onTestFinished, test } from 'vitest';
import { FORMAT_NAMES } from '../../shared/formats';
import { formatNamed } from '.';

const jpeg = (text: string): Buffer => Buffer.from(`\xff\xd8\xff\xe0${text}\xff\xd9`, 'latin1');

test.each(FORMAT_NAMES)('a new cover in %s leaves the pictures that the user added', async (name) => {
  const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-pictures-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, `song.${name}`);
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=1', file]);
  const editor = taglib.File.createFromPath(file);
  editor.tag.pictures = ['front', 'back'].map((text) =>
    taglib.Picture.fromFullData(taglib.ByteVector.fromByteArray(jpeg(text)), 3, 'image/jpeg', text),
  );
  editor.save();
  editor.dispose();

  const format = await formatNamed(name);
  await format.writeTags(file, { cover: jpeg('art') });
  const { picture = [] } = (await parseFile(file)).common;
  expect(picture.map(({ data }) => Buffer.from(data))).toEqual([jpeg('art'), jpeg('back')]);
  expect((await format.read(file, true)).cover).toEqual(jpeg('art'));
});
