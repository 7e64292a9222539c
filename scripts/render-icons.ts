import { readFileSync } from 'node:fs';
import { chromium } from 'playwright';
import { findOnPath } from '../host/system/programs';

// Run after changing extension/icon.svg: browsers want PNG.
const browser = await chromium.launch({ executablePath: findOnPath('chromium') });
for (const size of [16, 32, 48, 96, 128]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(
    `<style>body { margin: 0 } svg { display: block }</style>${readFileSync('extension/icon.svg', 'utf8')}`,
  );
  await page.screenshot({ path: `extension/public/icon/${size}.png`, omitBackground: true });
}
await browser.close();
