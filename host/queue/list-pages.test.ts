import { expect, test } from 'vitest';
import { parsePositions } from '../../shared/positions';
import { atPositions } from './list-pages';

async function pick(items: string, readsToEnd: boolean) {
  let pagesRead = 0;
  async function* pages() {
    for (; pagesRead < 4; ) {
      const first = pagesRead++ * 3;
      yield { items: [1, 2, 3].map((at) => ({ videoId: String(first + at), title: '' })) };
    }
  }
  const picked = [];
  for await (const page of atPositions(pages(), parsePositions(items), readsToEnd))
    picked.push(...page.items.map(({ videoId }) => Number(videoId)));
  return { picked, pagesRead };
}

test('positions count across pages, and only a playlist is read past the last', async () => {
  expect(await pick('5,2-3', false)).toEqual({ picked: [2, 3, 5], pagesRead: 2 });
  expect(await pick('1', true)).toEqual({ picked: [1], pagesRead: 4 });
  expect(await pick('11-', false)).toEqual({ picked: [11, 12], pagesRead: 4 });
});

test('positions past the end say how long the list is', async () => {
  await expect(pick('13-20', false)).rejects.toMatchObject({ code: 'items.invalid', detail: 'It has 12' });
});
