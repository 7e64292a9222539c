import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERRORS } from './errors';

test('no message sends people to npm, which those with an installer do not have', () => {
  const messages = readFileSync('extension/public/_locales/en/messages.json', 'utf8').split('\n');
  expect([...Object.values(ERRORS).flat(), ...messages].filter((text) => /\bnp[mx]\b/.test(text))).toEqual([]);
});

test('no error names a page that is gone, or a format that the user may not have chosen', () => {
  expect(Object.values(ERRORS).filter((texts) => /the options|signed-in content|MP3/.test(texts.join()))).toEqual([]);
});
