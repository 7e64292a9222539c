import { expect, test } from 'vitest';
import { Blocked } from '../../system/blocked';
import { assertPlayable } from './playability';

test.each([
  ['This content isn’t available, try again later.', true],
  ['An error occurred. Please try again later.', false],
])('"%s" pauses the queue: %s', (reason, pauses) => {
  const refuse = () => assertPlayable({ playabilityStatus: { status: 'UNPLAYABLE', reason } }, 'aaaaaaaaaaa');
  expect(refuse).toThrow(expect.toSatisfy((error) => error instanceof Blocked === pauses));
});
