import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isBetter, plan, wantWhole } from './plan';
import { addSound, addTrack, library, music, VIDEO } from './testing/library-rig';

const saved = (kbps: number, isFallback = false) => ({ path: 'a.mp3', ours: { kbps, isFallback } });
const offer = (kbps: number, more = {}) => ({ format: 'mp3', kbps, isOriginal: true, isFallback: false, ...more });

test.each([
  ['32 kbit/s more', saved(128), offer(160), false],
  ['33 kbit/s more', saved(128), offer(161), true],
  ['a much better dub', saved(128), offer(256, { isOriginal: false }), false],
  ['much better audio in another format', saved(128), offer(256, { format: 'opus' }), false],
  ['ordinary audio for a fallback', saved(96, true), offer(120), true],
  ['one fallback for another', saved(70, true), offer(96, { isFallback: true }), false],
  ['anything for another tool’s file', { path: 'a.mp3' }, offer(256), false],
])('%s', (_, track, offered, expected) => expect(isBetter(offered, track)).toBe(expected));

describe('another tool’s file without names', () => {
  const found = async (seconds: number) => (await plan(library, wantWhole(VIDEO, [], seconds))).action === 'skip';

  test.each([`Drift [${VIDEO}].opus`, `Home-${VIDEO}.mp3`, `${VIDEO}.m4a`])(
    '%s counts if it is as long',
    async (name) => {
      addSound(name);
      expect([await found(2), await found(9)]).toEqual([true, false]);
    },
  );

  test.each([
    ['mp3', 'purl'],
    ['opus', 'purl'],
    ['m4a', 'comment'],
  ])('an %s with the link in %s counts', async (format, key) => {
    const tag = `${key}=https://www.youtube.com/watch?v=${VIDEO}`;
    execFileSync('ffmpeg', [
      '-v',
      'error',
      '-f',
      'lavfi',
      '-i',
      'sine=d=2',
      '-metadata',
      tag,
      music(`Drift.${format}`),
    ]);
    expect(await found(2)).toBe(true);
  });
});

describe('better audio', () => {
  const planned = async (videoId: string) => plan(library, wantWhole(videoId), offer(256, { seconds: 2 }));

  test('replaces only the audio of its own video, and not the album’s recording that stands in for it', async () => {
    await addTrack('a.mp3', { custom: { TUNEKEEP_ALSO_VIDEO_IDS: 'bbbbbbbbbbb' } });
    expect([(await planned(VIDEO)).action, (await planned('bbbbbbbbbbb')).action]).toEqual(['upgrade', 'skip']);
  });

  test('is not fetched for a read-only file', async () => {
    chmodSync(await addTrack('a.mp3'), 0o444);
    expect(await planned(VIDEO)).toMatchObject({ action: 'skip', warning: { code: 'file.read-only' } });
  });
});
