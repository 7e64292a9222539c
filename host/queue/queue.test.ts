import { describe, expect, test } from 'vitest';
import { TunekeepError } from '../../shared/errors';
import { idOf, QueueRig, SAVE_MS, statesOf } from './testing/rig';
import { runView } from './views';

test('a run whose lock is lost is let go: nothing more is saved, cancelled or reported', async () => {
  const rig = new QueueRig();
  const list = rig.addList(6);
  await rig.clock.advance(SAVE_MS / 2);
  rig.journal.isLost = true;
  await rig.clock.advance(10 * SAVE_MS);
  rig.queue.cancel();
  expect([rig.saved, rig.finished, rig.queue.runs]).toEqual([[], [], []]);
  expect(statesOf(list)).not.toContain('cancelled');
});

test('over 100 tracks wait for a yes', async () => {
  const rig = new QueueRig();
  const [short, long] = [100, 101].map((count) => rig.addList(count, { asksFirst: true }));
  await rig.clock.advance();
  expect([short.needsConfirmation, long.needsConfirmation]).toEqual([false, true]);
});

test('a list to choose from waits however short it is, and saves only what is chosen', async () => {
  const rig = new QueueRig();
  const list = rig.addList(5, { asksFirst: true, chooses: true });
  await rig.clock.advance(10 * SAVE_MS);
  expect(rig.started).toEqual([]);
  rig.queue.confirm(list.id, [idOf(4), idOf(2)]);
  await rig.clock.advance(10 * SAVE_MS);
  expect(rig.saved).toEqual(['2', '4']);
  expect(statesOf(list)).toEqual(['saved', 'saved']);
});

test('a choice also holds for pages that are read after it', async () => {
  const rig = new QueueRig();
  rig.queue.confirm(rig.addList(5, { asksFirst: true, chooses: true }).id, [idOf(3)]);
  await rig.clock.advance(10 * SAVE_MS);
  expect(rig.saved).toEqual(['3']);
});

test('tightened rules cancel a followed list’s jobs at once, and otherwise when their turn comes', async () => {
  const rig = new QueueRig();
  const list = rig.addList(6, { isFollow: true });
  await rig.clock.advance();
  rig.isWanted = ({ title }) => !['2', '5'].includes(title);
  rig.queue.applyRulesOf(list.origins[0].link);
  expect(statesOf(list)).toEqual(['working', 'cancelled', 'working', 'waiting', 'cancelled', 'waiting']);
  rig.isWanted = ({ title }) => title !== '6';
  await rig.clock.advance(10 * SAVE_MS);
  expect(rig.saved).toEqual(['1', '3', '4']);
});

test('a playlist file that cannot be written fails its list', async () => {
  const rig = new QueueRig();
  rig.writePlaylist = () => Promise.reject(new TunekeepError('disk.full'));
  const list = rig.addList(1);
  await rig.clock.advance(2 * SAVE_MS);
  expect(rig.finished).toEqual([list]);
  expect([...list.jobs.values()].map(({ results }) => results[0].error?.code)).toEqual([undefined, 'disk.full']);
});

test('a yes to the signed-in tab retries what needed it, and holds for that run alone', async () => {
  const rig = new QueueRig();
  const [run, other] = [rig.addList(2), rig.addList(1)];
  await rig.clock.advance(60_000);
  const fail = (key, code) => run.apply({ type: 'done', key, results: [{ status: 'failed', error: { code } }] });
  const [first, second] = run.jobs.values();
  fail(first.key, 'tab.signed-in');
  fail(second.key, 'video.private');
  expect([run.mayUseSignedInTab, rig.click('one').mayUseSignedInTab]).toEqual([false, true]);
  run.apply({ type: 'allowed-signed-in-tab' });
  expect(first.state).toBe('waiting');
  // As a job fails that had begun before the yes.
  fail(first.key, 'tab.signed-in');
  expect([first.state, second.state, run.mayUseSignedInTab, other.mayUseSignedInTab]).toEqual([
    'waiting',
    'failed',
    true,
    false,
  ]);
});

describe('an import that also follows a list', () => {
  const link = 'https://www.youtube.com/playlist?list=PLfollowed0000';
  function importing(count: number, outsideFolder?: string) {
    const read = [];
    const list = async function* ({ follow }) {
      read.push(follow ? 'follow' : 'playlist');
      yield { items: [], all: [] };
    };
    const work = {
      settle: async ({ videoId }) => ({ videoId, status: 'skipped' }),
      list,
      writePlaylist: async () => void read.push('file'),
    };
    const rig = new QueueRig({}, 0, { work });
    const videos = Array.from({ length: count }, (_, at) => ({ link: idOf(at) }));
    const follow = { title: 'List', rules: {}, done: [], before: [], outsideFolder };
    const run = rig.queue.add([{ link, follow }, ...videos, { link, onlyPlaylistFile: true }], { asksFirst: true });
    return { rig, run, read };
  }

  test.each([
    [120, undefined],
    [0, '/elsewhere'],
  ])('of %i links, into %s, leaves nothing when it is declined', async (count, folder) => {
    const { rig, run, read } = importing(count, folder);
    await rig.clock.advance(SAVE_MS);
    expect([run.needsConfirmation, run.isListed]).toEqual([true, true]);
    rig.queue.cancel(run.id);
    await rig.clock.advance(SAVE_MS);
    expect([read, rig.finished]).toEqual([['playlist'], [run]]);
  });

  test('follows it after the yes, or at once when there is nothing to ask', async () => {
    const [asked, small] = [importing(1, '/elsewhere'), importing(1)];
    asked.rig.queue.confirm(asked.run.id);
    for (const { rig, read } of [asked, small]) {
      await rig.clock.advance(SAVE_MS);
      expect(read).toContain('follow');
    }
  });
});

test('a run can ask from fewer tracks on, and tells what was left out and what failed', async () => {
  const rig = new QueueRig();
  const [short, long] = [25, 26].map((count) => rig.addList(count, { asksFirst: true, askAbove: 25 }));
  rig.queue.setPaused(true);
  await rig.clock.advance();
  expect([short.needsConfirmation, long.needsConfirmation]).toEqual([false, true]);
  rig.queue.cancel(short.id);
  rig.queue.confirm(long.id, [idOf(3), idOf(4)]);
  rig.failureOf = () => (rig.started.length === 0 ? undefined : new TunekeepError('video.region'));
  rig.queue.setPaused(false);
  await rig.clock.advance(10 * SAVE_MS);
  const problem = { code: 'video.region' };
  expect(runView(long)).toMatchObject({
    total: 2,
    unchosen: 24,
    failures: ['3', '4'].map((title) => ({ title, problem })),
  });
});
