import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { Home } from '../rig/home';
import { heard, probe } from '../rig/listen';
import { packetsOf, servedPackets } from '../rig/packets';
import { launchPlainChromium } from '../rig/plain-chromium';
import { clickSaveByPlace } from '../rig/puppeteer-button';
import type { SabrFault, StandIn } from '../youtube';
import type { GivenScript } from '../youtube/player/players';

const SONG = { seconds: 240, tone: 440 };
/** What a player reports from a tab that is not shown. */
const HIDDEN = 3;

interface Case {
  title: string;
  format: 'mp3' | 'opus' | 'm4a';
  pageAd?: boolean;
  decoys?: boolean;
  fault?: SabrFault['fault'];
}

const CASES: Case[] = [
  { title: 'Plain MP3', format: 'mp3' },
  { title: 'Plain Opus', format: 'opus' },
  { title: 'MP3 after a pre-roll', format: 'mp3', pageAd: true },
  { title: 'Opus after a pre-roll', format: 'opus', pageAd: true },
  { title: 'AAC', format: 'm4a' },
  { title: 'Among dubs', format: 'opus', decoys: true },
  { title: 'A change of format', format: 'opus', fault: 'other-format' },
  { title: 'A cut answer', format: 'opus', fault: 'reset' },
];

async function until(holds: () => unknown, what: string): Promise<void> {
  for (const giveUpAt = Date.now() + 180_000; !(await holds()); await sleep(50)) assert.ok(Date.now() < giveUpAt, what);
}

/** Runs the script as the page's player, with every player and media request of the host refused. Yields what was seen. */
export async function* checkPlayback(youtube: StandIn, script: GivenScript): AsyncGenerator<string> {
  const home = new Home(youtube);
  assert.equal((await home.run('install')).status, 0, 'The install failed');
  const browser = await launchPlainChromium(home, youtube);
  const prepare = (): void => {
    youtube.reset();
    youtube.retireOurClients();
    youtube.servePlayer({ ...script, inPages: true });
  };
  try {
    await browser.waitForTarget((target) => target.url().includes('options.html'));
    const page = await browser.newPage();
    prepare();
    yield await playAndSeek(youtube, page);
    for (const each of CASES) {
      prepare();
      yield await saveByClick(youtube, home, page, each);
      await until(
        async () => !(await browser.pages()).some((tab) => tab.url().includes('t=0s')),
        'The tab stayed open',
      );
    }
  } finally {
    await browser.close();
    await home.remove();
  }
}

async function playAndSeek(youtube: StandIn, page: Page): Promise<string> {
  youtube.profile.deadMediaHost = true;
  youtube.injectIntoPage({ fault: 'moved', atSegment: 4 });
  await page.goto((await youtube.addVideo(SONG)).url);
  const playsPast = (seconds: number) => () =>
    page.evaluate(`document.querySelector('video')?.currentTime > ${seconds}`);
  await page.evaluate('movie_player.mute(); movie_player.playVideo()');
  await until(playsPast(2), 'It does not play');
  await page.evaluate('movie_player.seekTo(150, true)');
  await until(playsPast(152), 'It does not play on after a seek');
  assert.deepEqual(youtube.violations, []);
  return 'plays and seeks, past a dead media host and a redirect';
}

async function saveByClick(youtube: StandIn, home: Home, page: Page, each: Case): Promise<string> {
  const { title, format, pageAd = false, decoys, fault } = each;
  youtube.profile.pageAd = pageAd;
  if (fault) youtube.injectIntoPage({ fault, atSegment: 15 });
  await home.run('config', 'format', format);
  const video = await youtube.addVideo({ ...SONG, title, decoys });
  const served = await servedPackets(video, format === 'm4a' ? 140 : 251);
  await clickSaveByPlace(
    page,
    video.url,
    () => youtube.requests.some(({ fromBrowser }) => !fromBrowser) || isInTab(youtube),
  );
  const clickedAt = Date.now();
  const name = `Stand-in Band/Stand-in Band - ${title}.${format}`;
  await until(() => home.songs().includes(name), `"${title}" was not saved`);
  const seconds = (Date.now() - clickedAt) / 1000;

  const file = home.path('Music', name);
  const { tags, cover } = probe(file);
  assert.deepEqual([heard(file), tags.title ?? tags.TITLE, cover?.codec], [SONG, title, 'mjpeg']);
  if (format !== 'mp3') assert.deepEqual(packetsOf(file), served);
  const ofHost = youtube.requests.filter(({ kind, fromBrowser }) => !fromBrowser && /player$|media|sabr/.test(kind));
  assert.ok(
    ofHost.every(({ refusal }) => refusal),
    'A request of the host was served',
  );
  const lastFetch = youtube.requests.findLast(({ playback }) => (playback?.timeMs ?? 0) > 200_000);
  assert.equal(lastFetch?.playback?.visibility, HIDDEN, 'The tab was not hidden');
  assert.deepEqual(youtube.violations, []);
  return `${title}: saved by a hidden tab in ${seconds.toFixed(1)} s`;
}

function isInTab({ requests }: StandIn): boolean {
  return requests.filter(({ path, fromBrowser }) => path === '/watch' && fromBrowser).length > 1;
}
