import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../shared/formats';
import { addFile, addSound, addTrack, library, VIDEO } from './testing/library-rig';
import { verifyLibrary } from './verify';

async function verdicts() {
  const all = [];
  for await (const { videoId, status } of verifyLibrary(library)) all.push([videoId, status]);
  return all;
}

const HARM = {
  emptied: () => Buffer.alloc(0),
  'blank for 4 KB': (bytes: Buffer) => bytes.fill(0, 0, 4096),
  'cut to 40 bytes': (bytes: Buffer) => bytes.subarray(0, 40),
  overwritten: (bytes: Buffer) => bytes.fill('junk'),
};

describe.each(FORMAT_NAMES)('%s', (format) => {
  test.each(Object.keys(HARM))('a known file that is %s is reported with its video', async (harm) => {
    const file = await addTrack(`a.${format}`);
    await library.lookAgain();
    writeFileSync(file, HARM[harm](readFileSync(file)));
    expect(await verdicts()).toEqual([[VIDEO, 'damaged']]);
  });

  test('a blank file is reported even if no index knew it, and another tool’s sound file is not', async () => {
    addFile(`a.${format}`, '');
    addSound(`b.${format}`);
    expect(await verdicts()).toEqual([[null, 'damaged']]);
  });
});

test('a file whose tags were stripped is unchecked', async () => {
  await addTrack('a.mp3');
  await library.lookAgain();
  addSound('a.mp3');
  expect(await verdicts()).toEqual([[VIDEO, 'unchecked']]);
});
