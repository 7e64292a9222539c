import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { creditOf } from './index';

interface LabelledTitle {
  videoTitle: string;
  channel: string;
  description?: string;
  expected: { artist: string; title: string };
  alsoAcceptArtist?: string[];
}

const LABELLED_SET = new URL('../shared/titles.json', new URL('../../../', import.meta.url));

test('at least 95 % of the labelled titles get exactly the expected artist and title', () => {
  const { rows }: { rows: LabelledTitle[] } = JSON.parse(readFileSync(LABELLED_SET, 'utf8'));
  const misses = rows.flatMap(({ videoTitle, channel, description, expected, alsoAcceptArtist = [] }) => {
    const { artist, title } = creditOf({ title: videoTitle, channel, description });
    const isExact = title === expected.title && [expected.artist, ...alsoAcceptArtist].includes(artist);
    return isExact ? [] : [`${videoTitle} => ${artist} / ${title}`];
  });
  const exact = rows.length - misses.length;
  console.info([`${exact} of ${rows.length} exact`, ...misses].join('\n'));
  expect(exact / rows.length).toBeGreaterThanOrEqual(0.95);
});
