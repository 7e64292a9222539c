import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import type { Page } from 'playwright';
import { FORMAT_NAMES } from '../../shared/formats';
import { Chromium } from '../rig/chromium';
import type { Home } from '../rig/home';
import type { StandIn } from '../youtube';
import { fillLibrary } from './collections';
import type { Scenario } from './contestants';
import { median, mustSucceed, report } from './measure';

/** The Library in Chromium. Times are taken in the page. */

const ffmpeg = (options: string, ...files: string[]): Buffer =>
  execFileSync('ffmpeg', ['-v', 'error', ...options.split(' '), ...files]);

async function withLibrary(youtube: StandIn, home: Home, use: (page: Page) => Promise<void>): Promise<void> {
  await mustSucceed(home.start('install'));
  const browser = await Chromium.launch(home, youtube);
  try {
    const page = await browser.pageAt('options.html');
    await page.getByRole('link', { name: 'Library' }).click();
    await page.locator('.row').first().waitFor();
    await use(page);
  } finally {
    await browser.close();
  }
}

const TRACKS = 50_000;

/** Until the frame is drawn that shows the tracks with these digits in their title or artist. */
function search(digits: string): string {
  const numbers = Array.from({ length: TRACKS }, (_, number) => `${number}`);
  // An artist's number is that of its songs without the last digit.
  const count = numbers.filter((number) => number.includes(digits)).length;
  return `new Promise((resolve) => {
    const start = performance.now();
    Object.assign(document.querySelector('[type=search]'), { value: 'song ${digits}' }).dispatchEvent(new Event('input'));
    const look = () => (document.querySelector('.row')?.ariaSetSize === '${count}'
      ? setTimeout(() => resolve(performance.now() - start)) : requestAnimationFrame(look));
    requestAnimationFrame(look);
  })`;
}

/** 600 frames at a brisk 40 pixels each. A frame is blank if the row in the middle of the list is not there yet. */
const SCROLL = `new Promise((resolve) => {
  const list = document.querySelector('.rows');
  const { left, top, height } = list.getBoundingClientRect();
  const [gaps, start] = [[], performance.now()];
  let [last, blank] = [start, 0];
  const step = (now) => {
    gaps.push(now - last);
    last = now;
    blank += !document.elementFromPoint(left + 200, top + height / 2)?.closest('.row');
    list.scrollTop += 40;
    if (gaps.length < 600) requestAnimationFrame(step);
    else resolve({ gaps: gaps.slice(1).sort((a, b) => a - b), blank });
  };
  requestAnimationFrame(step);
})`;

export const libraryPage: Scenario = async (youtube, home) => {
  await fillLibrary(home, TRACKS, ffmpeg('-f lavfi -i testsrc=s=500x500 -frames:v 1 -q:v 10 -f mjpeg -'));
  await withLibrary(youtube, home, async (page) => {
    // The page's first look at every file is not what is measured.
    await page.waitForTimeout(10_000);
    const { gaps, blank } = await page.evaluate<{ gaps: number[]; blank: number }>(SCROLL);
    const late = gaps[Math.floor(gaps.length * 0.95)] as number;
    const figures = `median frame ${median(gaps).toFixed(1)} ms, longest ${gaps.at(-1)?.toFixed(0)} ms, ${blank} of 600 blank`;
    report('Scrolling 50,000 tracks, 95th percentile of frames', figures, late, 34, 'ms');

    const times: number[] = [];
    for (const digits of ['1', '23', '4', '567', '8', '901', '12', '345', '6']) {
      await page.waitForTimeout(500);
      times.push(await page.evaluate(search(digits)));
    }
    const range = `${Math.min(...times).toFixed(0)} to ${Math.max(...times).toFixed(0)} ms`;
    report('From a key to its rows, among 50,000 tracks', range, median(times), 100, 'ms');
  });
};

/** Until the playhead has moved on from `from`. */
const untilHeard = (action: string, from: number): string => `new Promise((resolve) => {
  const [audio, start] = [document.querySelector('audio'), performance.now()];
  ${action};
  const look = () => (!audio.seeking && audio.currentTime > ${from} && audio.currentTime < ${from + 5}
    ? resolve(performance.now() - start) : setTimeout(look, 5));
  look();
})`;

export const tenHours: Scenario = async (youtube, home) => {
  mkdirSync(home.music);
  for (const format of FORMAT_NAMES) {
    const minute = home.path(`minute.${format}`);
    ffmpeg('-f lavfi -i anoisesrc=d=60 -ac 2 -b:a 128k', minute);
    ffmpeg('-stream_loop 599 -i', minute, '-c', 'copy', home.path(`Music/${format}.${format}`));
  }
  await withLibrary(youtube, home, async (page) => {
    // A click allows the page to play.
    await page.getByRole('button', { name: 'All (3)' }).click();
    for (const format of FORMAT_NAMES) {
      const start = await page.evaluate<number>(
        untilHeard(`document.querySelector('[aria-label="Play ${format}"]').click()`, 0),
      );
      const seek = await page.evaluate<number>(untilHeard('audio.currentTime = 32400', 32_400));
      report(
        `Ten hours as ${format}, from the click until it plays`,
        `a seek to the tenth hour ${seek.toFixed(0)} ms`,
        start,
        1000,
        'ms',
      );
    }
  });
};
