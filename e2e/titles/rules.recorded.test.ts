import { expect, test } from 'vitest';
import { creditOf } from '../../host/metadata/credit';
import { RULES, type Rule } from '../../host/metadata/credit/rules';
import { COMMON, isExactlyRight, isFiledRightly, type LabelledTitle, TUNED_ON, WORLDWIDE } from './labelled';

function isRight(row: LabelledTitle, rules: Rule[]): boolean {
  const { videoTitle, channel, description, region, catalogue } = row;
  // Only the pairs and the rows from trending charts have a known category.
  const category = catalogue || (region && region !== 'Spotify pairs') ? 'Music' : undefined;
  const credit = creditOf({ title: videoTitle, channel, description, category }, rules);
  return catalogue ? isFiledRightly(row, credit) : isExactlyRight(row, credit);
}

const scoresOf = (rules: Rule[]) =>
  [COMMON, WORLDWIDE, TUNED_ON].map((rows) => rows.filter((row) => isRight(row, rules)).length);
const scores = scoresOf(RULES);

test('the rules alone are as good on each set as those of 1.1.0', () => {
  console.info(`common, worldwide, pairs tuned on: ${scores}`);
  for (const [set, before] of [80, 194, 363].entries()) expect(scores[set]).toBeGreaterThanOrEqual(before);
});

test.each(RULES)('this rule mends more titles than it spoils: $reason', (rule) => {
  const total = (each: number[]) => each.reduce((sum, score) => sum + score);
  expect(total(scoresOf(RULES.filter((other) => other !== rule)))).toBeLessThan(total(scores));
});
