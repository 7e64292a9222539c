import { expect, test } from 'vitest';
import { VERSION } from '../../../shared/identity';
import { ManualClock } from '../testing/manual-clock';
import { memoryValue } from '../testing/memory-value';
import { ageNote } from './age';
import { ReleasePage } from './page';

const HOUR = 3_600_000;
const PAGE = 'https://releases.example/latest';

function pageThat(answer: () => string, address = PAGE) {
  const [clock, store, asked] = [new ManualClock(), memoryValue(), []];
  const parts = { address: () => address, store: () => store, load: async (url) => asked.push(url) && answer(), clock };
  return { page: new ReleasePage(parts), otherProcess: new ReleasePage(parts), clock, asked };
}

test('the page is asked once a day by all processes together, even when it fails, and what it said is kept', async () => {
  let answer = '{"latest":"10.0.0"}';
  const { page, otherProcess, clock, asked } = pageThat(() => answer);
  await Promise.all([page.look(), page.look(), otherProcess.look()]);
  await clock.advance(23 * HOUR);
  await page.look();
  expect(asked).toEqual([`${PAGE}/download/release.json`]);

  answer = '<html>';
  await clock.advance(HOUR);
  expect([await page.look(), await otherProcess.look(), asked.length]).toEqual([false, false, 2]);
  expect(otherProcess.newer).toEqual({ version: '10.0.0', page: PAGE });
});

test.each([VERSION, '0.9.9', '99.0.0 from evil.example'])('version %s is no news', async (latest) => {
  const { page } = pageThat(() => JSON.stringify({ latest }));
  await page.look();
  expect(page.newer).toBeUndefined();
});

test('without an address nothing is asked', async () => {
  const { page, asked } = pageThat(() => '{"latest":"10.0.0"}', '');
  expect([await page.look(), asked]).toEqual([false, []]);
});

test('a copy says its age after 90 days', () => {
  expect([ageNote(89.9, undefined), ageNote(127.5, undefined)]).toEqual([
    '',
    expect.stringContaining('is 127 days old'),
  ]);
});
