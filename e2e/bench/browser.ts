import { setTimeout as sleep } from 'node:timers/promises';
import { Chromium, saveButton } from '../rig/chromium';
import { floor, type Scenario, SONG_SECONDS, videoOf } from './contestants';
import { inSeconds, inTurn, mustSucceed, report, timed } from './measure';

/** The host leaves after 30 s without work. */
const IDLE_MS = 35_000;
/** From the pointer's arrival to the click. */
const AIMING_MS = 300;

export const realClick: Scenario = async (youtube, home) => {
  await mustSucceed(home.start('install'));
  const browser = await Chromium.launch(home, youtube);
  await (await browser.pageAt('options.html')).close();
  const click = async (waitMs: number): Promise<number> => {
    const page = await browser.open((await videoOf(youtube)).url);
    const songs = home.songs().length;
    await saveButton(page).waitFor();
    await page.evaluate(() => document.querySelector('video')?.pause());
    await sleep(waitMs);
    const { x = 0, y = 0 } = (await saveButton(page).boundingBox()) ?? {};
    await page.mouse.move(x + 20, y + 10);
    await sleep(AIMING_MS);
    const seconds = await timed(async () => {
      await page.mouse.click(x + 20, y + 10);
      while (home.songs().length === songs) await sleep(20);
    });
    await page.close();
    return seconds;
  };
  try {
    await click(0);
    const times = await inTurn(5, { ours: () => click(IDLE_MS), floor: () => floor(home, SONG_SECONDS / 2) });
    report(
      'A real click to MP3, host not running, against the floor',
      inSeconds(times),
      times.ours / times.floor,
      1.45,
    );
  } finally {
    await browser.close();
  }
};
