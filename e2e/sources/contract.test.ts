import { describe, expect, test } from 'vitest';
import { testYtDlp } from '../../scripts/test-yt-dlp';
import { home, installAndLaunch, startHost, youtube } from '../rig/fixtures';
import { probe } from '../rig/listen';
import { packetsOf, servedPackets } from '../rig/packets';
import type { RequestRecord } from '../youtube';

/** What every source of audio owes. A new source adds a row: how to leave it alone, and how its media requests look. */
const SOURCES = [
  { name: 'routes', leaveAlone: async () => undefined, isIts: ({ client }: RequestRecord) => client === 'VISIONOS' },
  {
    name: 'tab',
    leaveAlone: async () => youtube.retireOurClients(),
    isIts: ({ fromBrowser }: RequestRecord) => fromBrowser,
  },
  {
    name: 'yt-dlp',
    isMissing: !testYtDlp(),
    async leaveAlone() {
      youtube.profile.androidVr = true;
      // It needs an account, so no route is tried.
      await home.run('config', 'routes', 'web-creator');
      await home.run('config', 'ytDlpPath', testYtDlp());
    },
    isIts: ({ client }: RequestRecord) => client === 'ANDROID_VR',
  },
];

const SECONDS = 70;

describe.each(SOURCES)('the source $name', ({ name, leaveAlone, isIts, isMissing }) => {
  /** The requests of the extension's own pages. Only the tab's row has a browser behind them. */
  async function connect() {
    await leaveAlone();
    await home.run('config', 'albumLookup', 'false');
    const ask = name === 'tab' ? (await installAndLaunch()).asker() : hostAsker();
    const lastJob = async () => (await ask('rows', { list: 'history', offset: 0, limit: 1 })).rows[0];
    const save = async ({ url }, options = {}) => {
      const { runId } = await ask('save', { link: url, options });
      await expect.poll(async () => (await lastJob())?.runId, { timeout: 150_000 }).toBe(runId);
      return lastJob();
    };
    return { ask, save };
  }
  const hostAsker = () => {
    const host = startHost();
    return (request, params) => host.get(request, params);
  };
  const media = () => youtube.requests.filter(({ kind }) => kind === 'media' || kind === 'sabr');

  test.skipIf(isMissing)('gives facts, and the original’s own packets in each codec', async () => {
    const { ask, save } = await connect();
    const title = 'Kite - Drift (Official Video)';
    const video = await youtube.addVideo({ title, seconds: SECONDS, decoys: true });
    expect(await ask('preview', { videoId: video.id })).toMatchObject({
      artist: 'Kite',
      title: 'Drift',
      seconds: expect.closeTo(SECONDS, 0),
    });
    expect(home.files()).toEqual([]);

    const opus = await save(video, { format: 'opus' });
    expect(opus).toMatchObject({ state: 'saved', source: { itag: 251 }, warnings: [] });
    expect(packetsOf(opus.path)).toEqual(await servedPackets(video, 251));
    expect(probe(opus.path)).toMatchObject({
      tags: { ARTIST: 'Kite', TITLE: 'Drift', DATE: '2019' },
      cover: { codec: 'mjpeg' },
    });
    expect(packetsOf((await save(video, { format: 'm4a' })).path)).toEqual(await servedPackets(video, 140));
    expect(new Set(media().map(isIts))).toEqual(new Set([true]));
  });

  test.skipIf(isMissing)('gives a reason, and no file, for what cannot or may not be saved', async () => {
    const { save } = await connect();
    const reasons = [
      [{ availability: 'private' }, 'video.private'],
      [{ availability: 'live' }, 'video.live'],
      [{ availability: 'drm' }, 'video.drm'],
      [{ encrypted: true }, 'video.drm'],
      [{ truncated: true }, 'download.failed'],
    ] as const;
    for (const [options, code] of reasons) {
      const { problem } = await save(await youtube.addVideo({ seconds: 20, ...options }), { format: 'opus' });
      expect(problem?.code, JSON.stringify(options)).toBe(code);
    }
    expect(home.files()).toEqual([]);
  });

  test.skipIf(isMissing)('stops at a cancel, and leaves nothing', async () => {
    const { ask } = await connect();
    youtube.profile.bytesPerSecond = 2000;
    const { runId } = await ask('save', { link: (await youtube.addVideo({ seconds: SECONDS })).url });
    await expect.poll(() => media().some((request) => isIts(request) && request.isOpen)).toBe(true);
    await ask('cancel', { runId });
    await expect.poll(() => [media().filter(({ isOpen }) => isOpen), home.files()]).toEqual([[], []]);
  });
});
