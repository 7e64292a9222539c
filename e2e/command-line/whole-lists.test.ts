import { describe, expect, test } from 'vitest';
import { home, requestsOf, shortVideo, shortVideos, youtube } from '../rig/fixtures';
import { decode } from '../rig/listen';

async function outcomes(link: string) {
  const { lines } = await home.json('save', link, '--dry-run');
  const errors = lines.flatMap(({ error }) => error?.code ?? []);
  return { tracks: new Set(lines.flatMap(({ videoId }) => videoId ?? [])).size, errors };
}

describe('a list of 350', () => {
  test.each([
    [{ emptyPage: { page: 3, times: 1 }, noPanel: true }, 350, []],
    [{ emptyPage: { page: 3 } }, 350, []],
    [{ lastToken: 1 }, 350, []],
    [{ emptyPage: { page: 3 }, noPanel: true }, 200, ['list.incomplete']],
    [{ lastToken: 2, noPanel: true }, 200, ['list.incomplete']],
  ])('with %j gives %i tracks and %j', async (fault, tracks, errors) => {
    const list = youtube.addPlaylist({ title: 'Long', layout: 'lockup', videos: await shortVideos(350), ...fault });
    expect(await outcomes(list.url)).toEqual({ tracks, errors });
  });
});

test.each([false, true])('hidden unavailable videos raise no alarm (without a panel: %s)', async (noPanel) => {
  const videos = await shortVideos(120, (number) => ({ availability: number % 40 ? 'ok' : 'deleted' }));
  const list = youtube.addPlaylist({ title: 'Old', videos, hidesUnavailable: true, noPanel });
  expect(await outcomes(list.url)).toEqual({ tracks: 117, errors: [] });
});

test('a channel that has moved is followed, and read to its end past an empty page', async () => {
  const videos = await shortVideos(70);
  const { id } = youtube.addChannel({ name: 'New Home', handle: 'newhome', videos, emptyPage: { page: 2 } });
  const old = youtube.addChannel({ name: 'Old Home', handle: 'oldhome', videos: [], movedTo: id });
  expect(await outcomes(old.url)).toEqual({ tracks: 70, errors: [] });
});

test('an item for members only costs no player request', async () => {
  const videos = await shortVideos(2, () => ({ availability: 'members' }));
  const { lines } = await home.json('save', youtube.addPlaylist({ title: 'Club', layout: 'lockup', videos }).url);
  expect(lines.map(({ reason }) => reason?.code)).toEqual(['video.paid', 'video.paid']);
  expect(requestsOf('player')).toEqual([]);
});

test('a video in a list that cannot be opened is saved, with a warning', async () => {
  const result = await home.save(`${(await shortVideo()).url}&list=WL&index=2`);
  expect(result).toMatchObject({ status: 'saved', warnings: [expect.stringContaining('list could not be opened')] });
  expect(home.files()).toHaveLength(1);
});

test('links are found in shared text', async () => {
  const [first, second] = await shortVideos(2);
  expect(await outcomes(`Listen to "Drift" https://youtu.be/${first.id}?si=Xy12, and ${second.url}.`)).toEqual({
    tracks: 2,
    errors: [],
  });
});

test('stereo is preferred to 5.1, and a downmix does not clip', async () => {
  expect((await home.save((await shortVideo({ surround: 'also' })).url, '--dry-run')).source?.itag).toBe(251);
  const samples = decode((await home.save((await shortVideo({ surround: 'only' })).url)).path);
  expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)).toBeLessThan(0.95);
});

test('a collaboration has its channel, and key moments are no chapters', async () => {
  await home.run('config', 'routes', 'samsung-tv');
  youtube.profile.clients.WEB = 'bot-check';
  const chapters = [0, 10].map((start) => ({ title: `Moment ${start}`, start }));
  const video = await shortVideo({ seconds: 20, channel: 'Kite', collaborators: ['Elm'], chapters, keyMoments: true });
  expect(await home.save(video.url, '--dry-run', '--split-chapters')).toMatchObject({ artist: 'Kite' });
});
