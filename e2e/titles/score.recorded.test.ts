import { describe, expect, test } from 'vitest';
import { type LabelledTitle, PAIRS, SET_ASIDE, TUNED_ON } from './labelled';
import { outcomeOf, type Search } from './look-up';

type Outcome = Awaited<ReturnType<typeof outcomeOf>>;

async function scoreOf(name: string, rows: LabelledTitle[], search: Search) {
  const outcomes = await Promise.all(rows.map((row) => outcomeOf(row, search)));
  const count = (holds: (outcome: Outcome) => boolean) => outcomes.filter(holds).length;
  const score = {
    of: rows.length,
    named: count(({ isRight }) => isRight),
    onRightAlbum: count(({ isOnRightAlbum }) => isOnRightAlbum),
    onWrongAlbum: count(({ isOnWrongAlbum }) => isOnWrongAlbum),
    toCheck: count(({ isToCheck }) => isToCheck),
    wrongAndToCheck: count(({ isRight, isToCheck }) => !isRight && isToCheck),
    mostRequests: Math.max(...outcomes.map(({ requests }) => requests)),
  };
  console.info(`${name}, search: ${search}`, JSON.stringify(score));
  return score;
}

describe.each([
  ['tuned on', TUNED_ON],
  ['set aside', SET_ASIDE],
])('the pairs that were %s', (name, rows) => {
  test('get their names and albums from a search that offers the song among its rivals', async () => {
    const score = await scoreOf(name, rows, 'song');
    expect(score.named / score.of).toBeGreaterThanOrEqual(0.95);
    expect(score.onRightAlbum / score.of).toBeGreaterThanOrEqual(0.85);
    expect(score.onWrongAlbum / score.of).toBeLessThanOrEqual(0.005);
    // One search and three albums.
    expect(score.mostRequests).toBeLessThanOrEqual(4);
  });

  test('get no album from the rivals alone', async () => {
    const score = await scoreOf(name, rows, 'rivals');
    expect(score.onWrongAlbum / score.of).toBeLessThanOrEqual(0.005);
  });

  test('are mostly named rightly without a lookup', async () => {
    const score = await scoreOf(name, rows, 'off');
    expect(score.named / score.of).toBeGreaterThanOrEqual(0.9);
  });
});

// The part that was set aside has too few wrong names for a share of its own.
test.each<Search>(['song', 'off'])(
  '“Check these” is short and holds most wrong names, with the search: %s',
  async (search) => {
    const score = await scoreOf('all', PAIRS, search);
    expect(score.toCheck / score.of).toBeLessThanOrEqual(1 / 8);
    expect(score.wrongAndToCheck).toBeGreaterThanOrEqual(0.7 * (score.of - score.named));
  },
);
