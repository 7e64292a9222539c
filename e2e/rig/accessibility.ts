import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Page } from 'playwright';
import { expect } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Axe finds nothing serious, in either theme. */
export async function expectAccessible(page: Page, scope = 'html'): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    if (scope !== 'html') await page.locator(`tunekeep-button[data-theme=${colorScheme}]`).waitFor();
    const { violations, passes } = await page.evaluate<AxeResults>(`${AXE}; axe.run(${JSON.stringify(scope)})`);
    expect(passes.length).toBeGreaterThan(3);
    expect(
      violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id} ${nodes[0]?.html}`),
    ).toEqual([]);
  }
}

/** Every row of a list holds its content, however long its words. */
export async function expectWholeRows(page: Page): Promise<void> {
  const overflows = await page
    .locator('.row')
    .evaluateAll((rows) => rows.map((row) => row.scrollWidth > row.clientWidth || row.scrollHeight > row.clientHeight));
  expect(new Set(overflows)).toEqual(new Set([false]));
}
