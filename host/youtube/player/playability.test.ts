import { expect, test } from 'vitest';
import { assertPlayable } from './playability';

test.each([
  ['This content isn’t available, try again later.', true],
  ['An error occurred. Please try again later.', false],
])('"%s" is a rate limit: %s', (reason, isLimit) => {
  const refuse = () => assertPlayable({ playabilityStatus: { status: 'UNPLAYABLE', reason } }, 'aaaaaaaaaaa');
  expect(refuse).toThrow(expect.toSatisfy((error) => (error.code === 'youtube.rate-limited') === isLimit));
});
