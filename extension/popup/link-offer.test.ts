import { expect, test } from 'vitest';
import { offerFor } from './link-offer';

const SONG = 'https://www.youtube.com/watch?v=aaaaaaaaaaa';
const [IN_MIX, IN_PLAYLIST] = [`${SONG}&list=RDaaaaaaaaaaa&start_radio=1`, `${SONG}&list=PLabcdefghijkl`];

test('a song’s link with a Mix means the song, and with a playlist the playlist', () => {
  expect(offerFor(IN_MIX)).toMatchObject({ link: SONG, other: { link: IN_MIX, list: { kind: 'mix' } } });
  expect(offerFor(IN_PLAYLIST)).toMatchObject({ link: IN_PLAYLIST, list: { kind: 'playlist' }, other: { link: SONG } });
  expect(offerFor('https://www.youtube.com/playlist?list=RDaaaaaaaaaaa')?.list?.kind).toBe('mix');
  expect(offerFor(`Hear ${IN_MIX}, and ${IN_PLAYLIST}`)).toEqual({ link: `${SONG} ${IN_PLAYLIST}`, count: 2 });
  expect(offerFor('https://example.com/')).toBeUndefined();
});
