import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import type { HostEvent } from '../../shared/protocol/messages';
import {
  home,
  minting,
  requestsOf,
  shortVideo,
  shortVideos,
  startHost,
  useQuickFfmpeg,
  youtube,
} from '../rig/fixtures';

const pauseIn = (events: HostEvent[]) =>
  events.flatMap((event) => (event.name === 'changed' && event.summary.pause) || [])[0];
const page = { offset: 0, limit: 100 };
const stored = (name: string, value: object) =>
  home.write(path.relative(home.dir, path.join(home.data, name)), JSON.stringify(value));

beforeEach(useQuickFfmpeg);

test('three go at once, a click goes ahead of a list, and a cancelled job leaves nothing', async () => {
  youtube.profile.bytesPerSecond = 300;
  const host = startHost();
  const list = await host.get('save', {
    link: youtube.addPlaylist({ title: 'Slow', videos: await shortVideos(8) }).url,
  });
  await expect.poll(() => requestsOf('media').length).toBe(3);
  const clicked = await shortVideo({ title: 'Clicked' });
  const click = await host.get('save', { link: clicked.url });
  expect(await host.get('save', { link: clicked.url })).toEqual(click);
  const { rows } = await host.get('rows', { list: 'queue', ...page });
  expect(rows.map(({ state }) => state)).toEqual([
    'waiting',
    'active',
    'working',
    'working',
    'working',
    ...Array(5).fill('waiting'),
  ]);

  // The downloads stay slow, so that none can end by itself before it is cancelled.
  await host.get('cancel', { runId: list.runId, key: rows[4]?.key });
  await expect.poll(() => requestsOf('media')[3]?.videoId).toBe(clicked.id);
  const working = rows[2];
  await host.get('cancel', {});
  // A button that shows this job has to hear of it.
  await host.until(() => host.jobs.some(({ key, state }) => key === working.key && state === 'cancelled'));
  expect((await host.finished(list.runId)).cancelled).toBe(8);
  await host.finished(click.runId);
  expect(home.files()).toEqual([]);
});

test.each(['videos', 'playerRequests'])(
  'the hourly budget of %s is counted across processes, and ends by itself',
  async (kind) => {
    const limit = kind === 'videos' ? 300 : 1000;
    stored('budget.json', { version: 1, videos: [], playerRequests: [], [kind]: Array(limit - 1).fill(Date.now()) });
    expect((await home.save((await shortVideo()).url, '--pace', '0')).status).toBe('saved');
    youtube.reset();
    const host = startHost();
    const { runId } = await host.get('save', { link: (await shortVideo()).url });
    await host.until(() => host.jobs.some(({ progress }) => progress?.phase === 'budget'));
    expect(requestsOf('player')).toEqual([]);
    await host.close();

    stored('budget.json', {
      version: 1,
      videos: [],
      playerRequests: [],
      [kind]: Array(limit).fill(Date.now() - 3_597_000),
    });
    const next = startHost();
    await next.get('warm', {});
    expect(await next.finished(runId)).toMatchObject({ saved: 1 });
  },
);

test.each(['youtube.rate-limited', 'youtube.bot-check'])(
  '%s pauses the whole queue, which resumes by itself',
  async (code) => {
    if (code === 'youtube.rate-limited') youtube.profile.rateLimitAfter = 0;
    else for (const client of Object.keys(youtube.profile.clients)) youtube.profile.clients[client] = 'bot-check';
    const host = startHost(minting());
    const { runId } = await host.get('save', {
      link: youtube.addPlaylist({ title: 'Held', videos: await shortVideos(5) }).url,
    });
    expect(await host.until(pauseIn)).toMatchObject({ problem: { code }, until: expect.any(Number) });
    await expect
      .poll(async () => (await host.get('rows', { list: 'queue', ...page })).rows.slice(1).map(({ state }) => state))
      .toEqual(Array(5).fill('waiting'));
    await host.close();

    // The pause outlives the host. Its end is brought forward here, to spare the test a minute.
    const pause = JSON.parse(readFileSync(path.join(home.data, 'pause.json'), 'utf8'));
    expect(pause.hold.until).toBeGreaterThan(Date.now());
    stored('pause.json', { ...pause, hold: { ...pause.hold, until: Date.now() + 2000 } });
    youtube.reset();
    const next = startHost(minting());
    await next.get('warm', {});
    expect(await next.finished(runId)).toMatchObject({ saved: 5, failed: 0 });
  },
);

test('a video that alone is bot-checked fails, and pauses nothing', async () => {
  const videos = await shortVideos(6, (number) => ({ availability: number === 1 ? 'bot-check' : 'ok' }));
  const host = startHost();
  await host.get('save', { link: youtube.addPlaylist({ title: 'One odd', videos }).url });
  expect(await host.finished()).toMatchObject({ saved: 5, failed: 1, problem: { code: 'youtube.bot-check' } });
  expect(pauseIn(host.events)).toBeUndefined();
});

test('a click ends a pause for a bot check, and a held job pays the budget once', async () => {
  youtube.profile.captcha = true;
  const host = startHost();
  const { url } = await shortVideo();
  await host.get('save', { link: url });
  await host.until(pauseIn);
  youtube.profile.captcha = false;
  await host.get('save', { link: url });
  expect((await host.get('rows', { list: 'queue', ...page })).summary.pause).toBeUndefined();
  expect(await host.finished()).toMatchObject({ saved: 1 });
  expect(JSON.parse(readFileSync(path.join(home.data, 'budget.json'), 'utf8')).videos).toHaveLength(1);
});

test('a list is not read while YouTube’s pause lasts, even under the user’s own', async () => {
  const hold = { problem: { code: 'youtube.rate-limited', message: 'Limited.' }, until: Date.now() + 600_000 };
  stored('pause.json', { version: 1, byUser: true, strikes: 1, hold });
  const host = startHost();
  await host.get('save', { link: youtube.addPlaylist({ title: 'Held', videos: await shortVideos(1) }).url });
  await host.get('warm', {});
  await host.get('status', {});
  expect(youtube.requests).toEqual([]);
  await host.get('resume', {});
  expect(await host.finished()).toMatchObject({ saved: 1 });
});

test('a command that is still running is not in the history', async () => {
  youtube.profile.bytesPerSecond = 1000;
  const command = home.start('save', (await shortVideo()).url);
  await expect.poll(() => requestsOf('media').length).toBe(1);
  const host = startHost();
  expect((await host.get('rows', { list: 'history', ...page })).total).toBe(0);
  command.kill('SIGINT');
  await expect
    .poll(async () => (await host.get('rows', { list: 'history', ...page })).rows)
    .toMatchObject([{ state: 'cancelled' }]);
  expect(home.files()).toEqual([]);
});

test('a save made offline waits for the connection', async () => {
  const video = await shortVideo();
  youtube.setOffline(true);
  const host = startHost();
  const saving = host.save(video.url);
  expect((await host.until(pauseIn)).problem?.code).toBe('network.offline');
  youtube.setOffline(false);
  expect((await saving).state).toBe('saved');
});

test('a long list waits for a yes, and 10,000 rows come in pages', async () => {
  const host = startHost();
  const { runId } = await host.get('save', {
    link: youtube.addPlaylist({ title: 'Vast', videos: await shortVideos(10_000) }).url,
  });
  const asked = await host.until((events) => events.find(({ name }) => name === 'confirm'));
  expect(asked.run).toMatchObject({ total: 10_000, state: 'confirm' });
  expect(asked.run.estimateSeconds).toBeGreaterThan(33 * 3600);
  await expect
    .poll(async () =>
      (await host.get('rows', { list: 'queue', offset: 9_998, limit: 100 })).rows.map(({ title }) => title),
    )
    .toEqual(['Track 9998', 'Track 9999', 'Track 10000']);
  expect(requestsOf('player')).toEqual([]);
  await host.get('cancel', { runId });
  expect(await host.finished(runId)).toMatchObject({ cancelled: 10_000 });
});

test('history keeps each failure’s reason across restarts, and retries it', async () => {
  const videos = await shortVideos(3, (number) => ({ availability: number === 2 ? 'region' : 'ok' }));
  await home.json('save', youtube.addPlaylist({ title: 'Mixed', videos }).url);
  const host = startHost();
  expect((await host.get('rows', { list: 'history', ...page })).rows).toMatchObject([
    { title: 'Mixed', saved: 2, failed: 1 },
    { state: 'failed', problem: { code: 'video.region' } },
    { state: 'saved' },
    { state: 'saved' },
  ]);
  await shortVideo({ id: videos[1]?.id });
  await host.get('retry', {});
  expect(await host.finished()).toMatchObject({ saved: 3, failed: 0 });
  await host.get('clear-history', {});
  expect((await host.get('rows', { list: 'history', ...page })).total).toBe(0);
  expect(home.songs()).toHaveLength(3);
});

test('the user’s pause outlives the host, and a second browser leaves a held run alone', async () => {
  const host = startHost();
  await host.get('pause', {});
  const { runId } = await host.get('save', { link: (await shortVideo()).url });
  const other = startHost();
  expect(await other.get('rows', { list: 'queue', ...page })).toMatchObject({ total: 0, summary: { pause: {} } });
  await host.close();
  await expect.poll(async () => (await other.get('rows', { list: 'queue', ...page })).total).toBe(1);
  expect(requestsOf('player')).toEqual([]);
  await other.get('resume', {});
  expect(await other.finished(runId)).toMatchObject({ saved: 1 });
});

test('the whole library can be upgraded', async () => {
  const host = startHost();
  const videos = await shortVideos(2, () => ({ kbps: 130, seconds: 10 }));
  for (const { url } of videos) await host.save(url);
  await shortVideo({ ...videos[0], kbps: 230 });
  host.events.length = 0;
  expect(await host.get('upgrade-library', {})).toEqual({ tracks: 2 });
  expect(await host.finished()).toMatchObject({ saved: 1, skipped: 1 });
});
