import { symlinkSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { packagedFfmpeg } from '../../host/audio/ffmpeg/locate';
import { type StandIn, startYouTube, type Video, type VideoOptions } from '../youtube';
import { dataSyncIdOf } from '../youtube/innertube/account';
import type { Chromium, LaunchOptions } from './chromium';
import { Home } from './home';
import { type Answers, NativeHost } from './native-host';

/** One stand-in for each test file that imports this, and a new home folder for each test. */
export let youtube: StandIn;
export let home: Home;
const started: { close(): Promise<void> }[] = [];

beforeAll(async () => {
  youtube = await startYouTube();
});
afterAll(() => youtube.close());
beforeEach(() => {
  youtube.reset();
  home = new Home(youtube);
});
afterEach(async () => {
  for (const thing of started.splice(0).reverse()) await thing.close();
  await home.remove();
  expect(youtube.violations).toEqual([]);
});

export function closeAfterTest<Thing extends { close(): Promise<void> }>(thing: Thing): Thing {
  started.push(thing);
  return thing;
}

export function startHost(answers?: Answers): NativeHost {
  return closeAfterTest(new NativeHost(home, answers));
}

/** For tests of many short saves. The static ffmpeg from npm starts sooner than a system's, and encodes far slower. */
export function useQuickFfmpeg(): void {
  const program = packagedFfmpeg();
  if (program) symlinkSync(program, home.path('bin/ffmpeg'));
}

/** For tests of how audio arrives, which need not spend time on encoding it. */
export function useOpus(): void {
  home.write('.config/tunekeep/settings.json', '{"version":1,"format":"opus"}');
}

/** Answers as a browser with a sound minter would give them. */
export function minting(): Answers {
  const userAgent =
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36';
  return {
    identity: () => ({
      visitorData: '',
      userAgent,
      isSignedIn: false,
      dataSyncId: '',
      accountIndex: 0,
      tokenBinding: 'video',
    }),
    token: ({ binding = '' }) => ({ token: youtube.mintToken(binding) }),
    playback: () => ({}),
    cookies: () => ({}),
  };
}

export async function install(): Promise<void> {
  const { status, stderr } = await home.run('install');
  expect(status, stderr).toBe(0);
}

export async function launch(options?: LaunchOptions): Promise<Chromium> {
  // Playwright takes a second to load, which most test files can do without.
  const { Chromium } = await import('./chromium');
  return closeAfterTest(await Chromium.launch(home, youtube, options));
}

export async function installAndLaunch(options?: LaunchOptions): Promise<Chromium> {
  await install();
  const browser = await launch(options);
  // The options open in a blank tab if there is one, which must not be a test's.
  await browser.pageAt('options.html');
  return browser;
}

/** For tests that are not about the wall, which only longer audio reaches. */
export function shortVideo(options: VideoOptions = {}): Promise<Video> {
  return youtube.addVideo({ seconds: 3, ...options });
}

export function shortVideos(count: number, options: (number: number) => VideoOptions = () => ({})): Promise<Video[]> {
  return Promise.all(
    Array.from({ length: count }, (_, at) =>
      shortVideo({ title: `Track ${at + 1}`, thumbnail: 'none', ...options(at + 1) }),
    ),
  );
}

export function requestsOf(...kinds: string[]): StandIn['requests'] {
  return youtube.requests.filter(({ kind, fromBrowser }) => kinds.includes(kind) && !fromBrowser);
}

/** As `minting`, in a browser whose user is signed in and has opted in. */
export function signedIn(): Answers {
  const answers = minting();
  const { account } = youtube.profile;
  return {
    ...answers,
    identity: (params) => ({
      ...(answers.identity?.(params) as object),
      isSignedIn: true,
      dataSyncId: dataSyncIdOf(account),
      accountIndex: account.index,
    }),
    cookies: () => ({ cookie: youtube.accountCookies.map(({ name, value }) => `${name}=${value}`).join('; ') }),
  };
}
