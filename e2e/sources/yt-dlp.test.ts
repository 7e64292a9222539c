import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { testYtDlp } from '../../scripts/test-yt-dlp';
import { outcomeOf, saveButton } from '../rig/chromium';
import {
  closeAfterTest,
  home,
  installAndLaunch,
  requestsOf,
  shortVideo,
  shortVideos,
  startHost,
  useOpus,
  youtube,
} from '../rig/fixtures';
import { heard, probe } from '../rig/listen';
import { startSocksProxy } from '../rig/socks-proxy';

/** A program that notes its name and arguments, and then is the real yt-dlp. */
const wrapper = (name: string) => `#!/bin/sh\necho "${name} $*" >> "$HOME/calls"\nexec '${testYtDlp()}' "$@"\n`;
const BROKEN =
  '#!/bin/sh\ncase "$*" in *--version*) echo 2026.01.01;; *) echo "ERROR: No formats" >&2; exit 1;; esac\n';
const calls = () => (existsSync(home.path('calls')) ? readFileSync(home.path('calls'), 'utf8').trim().split('\n') : []);
const lastUsed = () => calls().at(-1)?.split(' ')[0];
const save = async () => home.save((await shortVideo()).url);
const backdate = (hours: number) => {
  const file = `${home.data}/yt-dlp/copy.json`;
  writeFileSync(
    file,
    JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), checkedAt: Date.now() - hours * 3_600_000 }),
  );
};

beforeEach(() => {
  youtube.retireOurClients();
  useOpus();
});

describe.skipIf(!testYtDlp())('with our clients retired, a real yt-dlp', () => {
  test('gives the command line a whole MP3 under our names, whatever the user’s own configuration says', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    for (const file of ['.config/yt-dlp/config', 'yt-dlp.conf']) home.write(file, '--simulate --write-thumbnail\n');
    const video = await youtube.addVideo({ title: 'Kite - Drift (Official Video)' });
    const { path } = await home.save(video.url, '--format', 'mp3');
    expect([path, heard(path)]).toEqual([home.path('Music/Kite/Kite - Drift.mp3'), { seconds: 100, tone: 440 }]);
    expect(probe(path)).toMatchObject({ tags: { artist: 'Kite', title: 'Drift' }, cover: { codec: 'mjpeg' } });
    expect([home.files().length, youtube.releases.asked]).toEqual([1, []]);
  });

  test('is the one of the setting, else our own copy, else the one on the PATH', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    youtube.releases.publishYtDlp(wrapper('own'));
    expect((await home.run('get-yt-dlp')).stdout).toContain('2026.03.17');
    expect([(await save()).status, lastUsed()]).toEqual(['saved', 'own']);
    await home.run('config', 'ytDlpPath', home.write('my $(tools)/yt-dlp', wrapper('set'), 0o755));
    expect([(await save()).status, lastUsed()]).toEqual(['saved', 'set']);
    await home.run('config', 'ytDlpPath', home.path('gone'));
    expect((await save()).error).toMatchObject({
      code: 'settings.invalid',
      message: expect.stringContaining('ytDlpPath'),
    });
  });

  test('goes through the proxy of our settings, whose password stays off its command line', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    const { port } = closeAfterTest(await startSocksProxy(youtube.proxyPort, 'me:s3cr@t'));
    const closed = await startSocksProxy(youtube.proxyPort, '');
    await closed.close();
    home.env.HTTPS_PROXY = home.env.https_proxy = `http://127.0.0.1:${closed.port}`;
    await home.run('config', 'proxy', `socks5://me:s3cr%40t@127.0.0.1:${port}`);
    expect((await save()).status).toBe('saved');
    expect(calls().join()).not.toContain('s3cr');
  });

  test('is kept up to date: once a day, and sooner after it has failed', async () => {
    youtube.releases.publishYtDlp(BROKEN);
    await home.run('get-yt-dlp');
    youtube.releases.publishYtDlp(wrapper('second'));
    expect((await save()).error).toEqual({
      code: 'youtube.changed',
      message: expect.not.stringContaining('get-yt-dlp'),
    });
    backdate(2);
    expect([(await save()).status, lastUsed()]).toEqual(['saved', 'second']);

    youtube.releases.publishYtDlp(wrapper('third'), wrapper('tampered'));
    backdate(25);
    expect([(await save()).status, lastUsed()]).toEqual(['saved', 'second']);
    youtube.releases.publishYtDlp(wrapper('third'));
    backdate(25);
    expect([(await save()).status, lastUsed()]).toEqual(['saved', 'third']);
  });

  test('gives a list’s items when our reader finds none, and is asked first after three videos', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    youtube.profile.browse = false;
    const videos = await shortVideos(3);
    const { lines } = await home.json('save', youtube.addPlaylist({ title: 'Three', videos }).url);
    expect(lines.map(({ status }) => status)).toEqual(['saved', 'saved', 'saved']);
    expect(readFileSync(home.path('Music/Three.m3u8'), 'utf8')).toMatch(/Track 1.*Track 2.*Track 3/s);
    youtube.requests.length = 0;
    await save();
    expect(requestsOf('player').map(({ client }) => client)).not.toContain('VISIONOS');
  });

  test('comes before the poor audio of itag 18, which is still saved without it', async () => {
    youtube.profile.clients.WEB = 'ok';
    expect((await save()).source?.itag).toBe(18);
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    expect((await save()).source?.itag).toBe(251);
  });

  test('saves a video with Japanese text in a Chinese code page, and asks again after a revoked address', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    home.env.PYTHONIOENCODING = 'cp936:surrogateescape';
    youtube.inject({ fault: 'revoke' });
    expect((await home.save((await shortVideo({ description: 'MV "夜に駆ける" 公開' })).url)).status).toBe('saved');
  });

  test('lists a channel’s releases, numbers no album with a gap, and may be left before a list’s end', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    youtube.profile.browse = false;
    await home.run('config', 'pathPattern', '{track} {title}');
    const videos = await shortVideos(130);
    const planned = async (link) =>
      (await home.json('save', link, '--dry-run')).lines.flatMap(({ path }) => path?.replace(/.*\//, '') ?? []);
    const album = youtube.addAlbum({ title: 'Tides', artist: 'Kite', year: 1998, videos: videos.slice(0, 2) });
    const channel = youtube.addChannel({ name: 'Kite', handle: 'kite', videos: [], albums: [album] });
    expect(await planned(`${channel.url}/releases`)).toEqual(['01 Track 1.opus', '02 Track 2.opus']);
    const gapped = [await shortVideo({ availability: 'private' }), videos[1]];
    expect(await planned(youtube.addAlbum({ title: 'Gap', artist: 'Kite', year: 1998, videos: gapped }).url)).toEqual([
      'Track 2.opus',
    ]);

    const host = startHost();
    await host.get('follow', { link: youtube.addPlaylist({ title: 'Long', videos }).url, rules: { minSeconds: 9 } });
    expect(await planned(album.url)).toHaveLength(2);
    expect(host.child.exitCode).toBeNull();
  });

  test('is fetched again by the command when our copy is damaged', async () => {
    youtube.releases.publishYtDlp(wrapper('own'));
    const [{ path }] = (await home.json('get-yt-dlp')).lines;
    writeFileSync(path, 'quarantined');
    await home.run('get-yt-dlp');
    expect(readFileSync(path, 'utf8')).toBe(wrapper('own'));
  });

  test('is tried by the self-check', async () => {
    home.write('bin/yt-dlp', wrapper('path'), 0o755);
    const [{ verdict, checks }] = (await home.json('doctor', (await shortVideo()).url)).lines;
    expect([verdict, checks.at(-1)]).toMatchObject(['ok', { name: 'yt-dlp', state: 'ok' }]);
  });

  test('is fetched by one click under the button, which then saves', async () => {
    youtube.releases.publishYtDlp(wrapper('own'));
    youtube.profile.pagePlays = false;
    const page = await (await installAndLaunch()).open((await shortVideo()).url);
    await saveButton(page).click();
    expect([await outcomeOf(page), youtube.releases.asked]).toEqual(['Retry', []]);
    await page.locator('tunekeep-button .offer button').click();
    await expect.poll(() => home.songs(), { timeout: 150_000 }).toHaveLength(1);
    expect(lastUsed()).toBe('own');
  });
});

test('without yt-dlp, a failure names the command that fetches it, and nothing is fetched', async () => {
  youtube.releases.publishYtDlp(BROKEN);
  const error = {
    code: 'youtube.changed',
    offer: 'get-yt-dlp',
    message: expect.stringContaining('"tunekeep get-yt-dlp"'),
  };
  expect([(await save()).error, youtube.releases.asked]).toEqual([error, []]);
});

test.each([
  [
    'does not match its sum',
    () => youtube.releases.publishYtDlp(BROKEN, `${BROKEN}touch "$HOME/calls"`),
    /published sum/,
  ],
  ['does not run', () => youtube.releases.publishYtDlp('#!/no/such/python'), /does not run/],
  ['is not there', () => undefined, /404/],
])('a release that %s is not kept', async (_, publish, why) => {
  publish();
  const { status, stderr } = await home.run('get-yt-dlp');
  expect([status, stderr]).toEqual([1, expect.stringMatching(why)]);
  expect(home.files(`${home.data}/yt-dlp`)).toEqual([]);
});

test('a yt-dlp that is too old for our options is named, and the official one offered', async () => {
  home.write('bin/yt-dlp', '#!/bin/sh\necho "yt-dlp: error: no such option: --js-runtimes" >&2\nexit 2\n', 0o755);
  const [{ checks, problem }] = (await home.json('doctor', (await shortVideo()).url)).lines;
  expect([checks.at(-1).detail, problem.offer]).toEqual([expect.stringContaining('too old'), 'get-yt-dlp']);
});
