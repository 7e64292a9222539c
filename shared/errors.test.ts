import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERRORS, messageOf } from './errors';

test('no message sends people to npm, which those with an installer do not have', () => {
  const messages = readFileSync('extension/public/_locales/en/messages.json', 'utf8').split('\n');
  expect([...Object.values(ERRORS).flat(), ...messages].filter((text) => /\bnp[mx]\b/.test(text))).toEqual([]);
});

test('no error names a page that is gone, or a format that the user may not have chosen', () => {
  expect(Object.values(ERRORS).filter((texts) => /the options|signed-in content|MP3/.test(texts.join()))).toEqual([]);
});

test.each([
  ['read ECONNRESET', 'The connection was cut'],
  ['SOCKS: connect ECONNREFUSED 127.0.0.1:1080', 'SOCKS: The connection was refused (127.0.0.1:1080)'],
  ['getaddrinfo EAI_AGAIN www.youtube.com', 'The name could not be looked up (www.youtube.com)'],
  ['write EPROTO 80E7:error:0A00010B:SSL routines:wrong version number', 'The secure connection failed'],
  ['spawn /opt/my ffmpeg ENOENT', 'There is no such file or folder (/opt/my ffmpeg)'],
  ["EACCES: permission denied, mkdir '/Music/O'Hara'", "Permission is denied (/Music/O'Hara)"],
  ["EXDEV: cross-device link not permitted, rename '/a' -> '/b'", 'Cross-device link not permitted (/a)'],
  ["UNKNOWN: unknown error, open 'E:\\a.mp3'", 'The drive does not answer (E:\\a.mp3)'],
  ['EIO: i/o error, read', 'The drive does not answer'],
  ['read ENEWCODE', 'The system refused it'],
  ['EMINEM: Stan, live is no link', 'EMINEM: Stan, live is no link'],
])('"%s" is told as "%s"', (said, told) => {
  expect(messageOf(new Error(said))).toBe(told);
});
