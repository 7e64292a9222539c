import { expect, test } from 'vitest';
import { home, shortVideo, useOpus, youtube } from '../rig/fixtures';
import { everyClient } from '../youtube';

const codeOf = async (options = {}) => (await home.save((await shortVideo(options)).url)).error?.code;

test.each(['retired', 'unknown-words', 'substituted'] as const)(
  'clients that are %s do not blame the video',
  async (behaviour) => {
    youtube.profile.clients = everyClient(behaviour);
    expect(await codeOf()).toBe('youtube.changed');
  },
);

test('one client’s "not available" is not believed while the others are dead, but two clients’ is', async () => {
  youtube.profile.clients = { ...everyClient('retired'), VISIONOS: 'ok' };
  expect(await codeOf({ availability: 'kids' })).toBe('youtube.changed');
  youtube.profile.clients = { ...everyClient('ok'), VISIONOS: 'retired' };
  expect(await codeOf({ availability: 'deleted' })).toBe('video.unavailable');
});

test.each(['retired', 'unavailable'] as const)(
  'a follow keeps its song through ten checks in which every client is %s',
  async (behaviour) => {
    useOpus();
    await home.run('config', 'routes', 'visionos');
    await home.run('follow', youtube.addPlaylist({ title: 'Followed', videos: [await shortVideo()] }).url);
    youtube.profile.clients = everyClient(behaviour);
    for (let check = 0; check < 10; check++) expect((await home.run('sync')).status).toBe(1);
    youtube.reset();
    expect((await home.json('sync')).lines).toMatchObject([{ status: 'saved' }]);
  },
);

test('offline, the self-check says so', async () => {
  youtube.setOffline(true);
  expect((await home.run('doctor')).stdout).toMatch(/^No connection: YouTube cannot be reached/m);
  expect((await home.json('doctor')).lines).toMatchObject([
    { verdict: 'broken', problem: { code: 'network.offline' } },
  ]);
});

test('a list is not blamed when our client is refused', async () => {
  youtube.profile.browse = false;
  const { url } = youtube.addPlaylist({ title: 'There', videos: [await shortVideo()] });
  expect((await home.save(url)).error).toMatchObject({ code: 'youtube.changed', offer: 'get-yt-dlp' });
});
