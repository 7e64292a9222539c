import { afterEach, expect, test, vi } from 'vitest';
import { complain, say, sayJson } from './output';

const STEERING = 'Calm\x1b]0;owned\x07\x9b2J\r\nSaved \u202eSea';

afterEach(() => vi.restoreAllMocks());

test.each([
  ['say', say, process.stdout],
  ['complain', complain, process.stderr],
  ['sayJson', sayJson, process.stdout],
])('%s prints one line that cannot steer a terminal', (_, print, stream) => {
  const write = vi.spyOn(stream, 'write').mockReturnValue(true);
  print(STEERING);
  expect(write.mock.calls.join('')).toMatch(/^"?Calm[ -~]*Sea"?\n$/);
});
