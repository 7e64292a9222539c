import { expect, test } from 'vitest';
import { warned, warning } from './warnings';

test('a result has each warning once, as a sentence and as a code', () => {
  const low = warning('audio.low-quality', 48);
  expect(warned([low, undefined, warning('year.missing')], warned([low]))).toEqual({
    warnings: [expect.stringContaining('(48 kbit/s)'), 'The year could not be found.'],
    notes: [low, { code: 'year.missing', values: [] }],
  });
});

test('a value stays text', () => {
  expect(warned([warning('chapter.misplaced', '$2 $& $1', '1:30')]).warnings[0]).toMatch(
    /^"\$2 \$& \$1" is listed at 1:30/,
  );
});
