import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';

/**
 * Clicks the save button in a browser that puppeteer drives. The shadow root is closed, so the click goes by place.
 * It can miss while the page settles, and is repeated until `hasBegun`.
 */
export async function clickSaveByPlace(page: Page, url: string, hasBegun: () => boolean): Promise<void> {
  await page.goto(url);
  await page.bringToFront();
  for (const giveUpAt = Date.now() + 90_000; Date.now() < giveUpAt; ) {
    const box = await (await page.$('html[data-settled] tunekeep-button'))?.boundingBox();
    if (box) await page.mouse.click(box.x + 40, box.y + box.height / 2);
    for (let waited = 0; waited < (box ? 2000 : 100); waited += 20) {
      if (hasBegun()) return;
      await sleep(20);
    }
  }
  throw new Error('The save did not begin');
}
