import { expect, test } from 'vitest';
import { formatPart } from '../../shared/part';
import type { RestoredTrack } from '../../shared/tracks';
import { warned } from '../../shared/warnings';
import { tracksOfAlbum } from '../metadata/chapters/album';
import { piecesOf } from './pieces';

/** What an export's files become, now that the video has these chapters of ten seconds each. */
async function restore(tracks: Partial<RestoredTrack>[], ...titles: string[]): Promise<unknown[]> {
  const chapters = titles.map((title, at) => ({ title, start: at * 10 }));
  const video = { artist: 'Kite', artists: ['Kite'], title: 'Tides' };
  const facts = {
    warnings: new Set(),
    details: async () => ({ chapters, description: '' }),
    names: async () => video,
    tracks: async (found) => tracksOfAlbum(video, found, {}, undefined),
  };
  const audio = { current: { stream: { seconds: titles.length * 10 } } };
  const pieces = await piecesOf({ options: {}, restore: tracks }, { audio, facts });
  const made = await Promise.all(
    pieces.map(async ({ names, part, restored }) =>
      [(await names()).title, formatPart(part), restored.kept].join(' ').trim(),
    ),
  );
  return [...made, ...warned([...facts.warnings]).warnings];
}

const byNumber = [
  { part: 'chapter:2', title: 'Flow', trackCount: 3 },
  { part: 'chapter:3', title: 'Slack', trackCount: 3 },
];
const byRange = [
  { part: 'chapter:10-20', title: 'Flow', trackCount: 3, track: 2, videoSeconds: 30 },
  { part: 'chapter:20-', title: 'Slack', trackCount: 3, track: 3, videoSeconds: 30 },
];

test.each([[byNumber], [byRange]])('an exported chapter never comes back with another’s audio (%#)', async (tracks) => {
  expect(await restore(tracks, 'One', 'Two', 'Three')).toEqual(['Flow chapter:10-20', 'Slack chapter:20-']);
  expect(await restore(tracks, 'Slack', 'Ebb', 'New', 'Flow')).toEqual(['Slack chapter:0-10', 'Flow chapter:30-']);
  expect(await restore(tracks, 'Ebb', 'Slack')).toEqual(['Slack chapter:10-', expect.stringContaining('"Flow"')]);
  await expect(restore(tracks, 'One', 'Two')).rejects.toThrow('"Flow"');
});

test('exported cuts are made only while the video has its length', async () => {
  const cut = [{ title: 'Tides', kept: '5-', videoSeconds: 30 }];
  expect(await restore(cut, 'a', 'b', 'c')).toEqual(['Tides  5-']);
  expect(await restore(cut, 'a', 'b')).toEqual(['Tides', expect.stringContaining('edited')]);
});

test('an exported clip of a video that was edited comes with a warning', async () => {
  const clip = [{ title: 'Middle', part: 'clip:5-9', videoSeconds: 30 }];
  expect(await restore(clip, 'a', 'b')).toEqual(['Middle clip:5-9', expect.stringContaining('edited')]);
});
