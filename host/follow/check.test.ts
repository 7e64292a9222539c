import { expect, test } from 'vitest';
import { problem } from '../../shared/errors';
import { ManualClock } from '../system/testing/manual-clock';
import { checkFollow } from './check';
import { Outcomes } from './outcomes';
import { dueFollows } from './schedule';

const clock = new ManualClock();

function followed(kind: 'channel' | 'playlist', given = {}) {
  let follow = { title: 'List', rules: {}, done: [], before: [], pending: [], newest: [], ...given };
  const store = {
    read: () => follow,
    change: async (_, change) => {
      follow = change(follow);
    },
  };
  return {
    stored: store.read,
    async check(...pages: string[]) {
      let pagesRead = 0;
      async function* read() {
        for (const page of pages) {
          if (page === 'broken') throw new Error('The page failed');
          pagesRead++;
          yield { items: [...page].map((videoId) => ({ videoId, title: videoId })) };
        }
      }
      const parts = { store, clock, kind, pages: read(), signal: new AbortController().signal };
      const found = new Set();
      for await (const { items } of checkFollow('link', { ...parts, library: { find: async () => undefined } }))
        for (const { videoId } of items) found.add(videoId);
      return { found: [...found].join(''), pagesRead };
    },
    async note(videoId: string, code?: string, isConfirmed = false) {
      const outcomes = new Outcomes(store);
      outcomes.note('link', [
        { videoId, status: code ? 'failed' : 'saved', error: code && { ...problem(code), isConfirmed } },
      ]);
      await outcomes.write();
    },
  };
}

test('a channel is read only down to what was seen, and what is unsaved comes again', async () => {
  const channel = followed('channel');
  expect(await channel.check('ab', 'cd')).toEqual({ found: 'abcd', pagesRead: 2 });
  for (const videoId of 'abc') await channel.note(videoId);
  expect(await channel.check('na', 'bc', 'd')).toEqual({ found: 'dn', pagesRead: 1 });
  expect(channel.stored().checkedAt).toBe(clock.now());
});

test('a playlist is read whole, less what is done, what was there before and what the rules exclude', async () => {
  const playlist = followed('playlist', { done: ['a'], before: ['b'], rules: { exclude: ['x'] } });
  expect(await playlist.check('ab', 'xn')).toEqual({ found: 'n', pagesRead: 2 });
});

test('after a page has failed, the next check reads on past the first', async () => {
  const channel = followed('channel');
  await expect(channel.check('ab', 'broken')).rejects.toThrow();
  expect(channel.stored().problem).toBeDefined();
  expect(await channel.check('ab', 'cd')).toEqual({ found: 'abcd', pagesRead: 2 });
  expect(channel.stored().problem).toBeUndefined();
});

test.each([
  ['video.private', false, 1],
  ['video.drm', true, 1],
  ['video.drm', false, 20],
  ['video.unavailable', true, 8],
  ['video.unavailable', false, 20],
  ['youtube.changed', false, 20],
  ['video.live', false, 20],
])('a video that fails with %s (confirmed: %s) is tried in %i of 20 checks', async (code, isConfirmed, expected) => {
  const playlist = followed('playlist');
  let tries = 0;
  for (; tries < 20 && (await playlist.check('a')).found; tries++) await playlist.note('a', code, isConfirmed);
  expect(tries).toBe(expected);
});

test.each([
  ['video.unavailable', 9],
  ['youtube.changed', 20],
])('while other videos are saved, one that fails with %s is tried in %i of 20 checks', async (code, expected) => {
  // The strikes of release 1.1.0 prove nothing.
  const playlist = followed('playlist', { strikes: { a: 7 } });
  let tries = 0;
  for (; tries < 20 && (await playlist.check('a')).found; tries++) {
    await playlist.note('a', code);
    await playlist.note('b');
  }
  expect(tries).toBe(expected);
});

test('a list is due when its hours are over, or when it is asked for', () => {
  const hour = 3_600_000;
  const follows = [{ link: 'old', checkedAt: 4 * hour }, { link: 'fresh', checkedAt: 5 * hour }, { link: 'never' }];
  const when = { now: 10 * hour, hours: 6 };
  expect(dueFollows(follows, when)).toEqual({ due: [follows[0], follows[2]], nextCheckAt: 11 * hour });
  expect(dueFollows(follows, { ...when, link: 'fresh' }).due).toEqual([follows[1]]);
});
