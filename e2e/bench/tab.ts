import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchPlainChromium } from '../rig/plain-chromium';
import { clickSaveByPlace } from '../rig/puppeteer-button';
import { encodeAhead } from '../youtube/files/formats';
import { readGivenScript } from '../youtube/player/known-answers';
import { type Scenario, SONG_SECONDS } from './contestants';
import { median, mustSucceed, peakMemory, report, timed } from './measure';

/** The host leaves after 30 s without work. */
const IDLE_MS = 35_000;

/** Saves by a hidden tab, with our clients retired. The page runs the real player if PLAYER names its script. */
export const tab: Scenario = async (youtube, home) => {
  youtube.retireOurClients();
  if (process.env.PLAYER) youtube.servePlayer({ ...readGivenScript(process.env.PLAYER), inPages: true });
  await mustSucceed(home.start('install'));
  const browser = await launchPlainChromium(home, youtube);
  await browser.waitForTarget((target) => target.url().includes('options.html'));
  const page = await browser.newPage();
  const click = async (seconds: number): Promise<number> => {
    const video = await youtube.addVideo({ seconds });
    await encodeAhead(video);
    const songs = home.songs().length;
    const asked = () =>
      youtube.requests.filter(({ kind, videoId }) => videoId === video.id && (kind === 'page' || kind === 'player'));
    await clickSaveByPlace(page, video.url, () => asked().length > 1);
    return timed(async () => {
      while (home.songs().length === songs) await sleep(20);
    });
  };
  try {
    const times: number[] = [];
    for (let round = 0; round < 8; round++) times.push(await click(SONG_SECONDS));
    // The first three clicks try our routes first.
    const figures = `first click ${times[0]?.toFixed(1)} s, next two ${median(times.slice(1, 3)).toFixed(1)} s, then ${median(times.slice(3)).toFixed(1)} s`;
    report('4 minutes by the tab, click to MP3, slowest of 8', figures, Math.max(...times), 15, 's');

    await sleep(IDLE_MS);
    const took = await click(3600);
    const hostId = Number(execFileSync('pgrep', ['-f', `${home.data}/app/.*native.js`], { encoding: 'utf8' }));
    report(
      "Host's peak memory, 60 minutes by the tab, mp3",
      `saved in ${took.toFixed(1)} s`,
      peakMemory(hostId),
      200,
      'MB',
    );
  } finally {
    await browser.close();
  }
};
