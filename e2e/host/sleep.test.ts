import { expect, test } from 'vitest';
import { home, requestsOf, shortVideos, startHost, useQuickFfmpeg, youtube } from '../rig/fixtures';

const page = { offset: 0, limit: 100 };

test('a host that slept while another took its run lets go of it', async () => {
  useQuickFfmpeg();
  youtube.profile.bytesPerSecond = 1000;
  const sleeper = startHost();
  const { runId } = await sleeper.get('save', {
    link: youtube.addPlaylist({ title: 'Six', videos: await shortVideos(6) }).url,
  });
  await expect.poll(() => requestsOf('media').length).toBe(3);
  const other = startHost();
  sleeper.child.kill('SIGSTOP');
  try {
    await expect.poll(async () => (await other.get('rows', { list: 'queue', ...page })).total).toBe(7);
  } finally {
    sleeper.child.kill('SIGCONT');
  }
  await sleeper.get('cancel', { runId });
  youtube.profile.bytesPerSecond = Infinity;
  expect(await other.finished(runId)).toMatchObject({ saved: 6, cancelled: 0 });
  expect(sleeper.events.filter(({ name }) => name === 'finished')).toEqual([]);
  expect((await sleeper.get('rows', { list: 'history', ...page })).rows[0]).toMatchObject({ runId, saved: 6 });
  expect(home.songs()).toHaveLength(6);
});
