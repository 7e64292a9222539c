import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { log, startLogging } from './log';
import { scrub } from './scrub';

test.each([
  ['GET https://r1.googlevideo.com/videoplayback?ip=203.0.113.1&pot=abc failed', 'GET [address] failed'],
  ['connect ECONNREFUSED 203.0.113.1:443, 2001:db8::1', /^connect ECONNREFUSED \[address\], (2001:)?\[address\]$/],
  [`token ${'aB3_-'.repeat(24)}==`, 'token [secret]'],
  ['through me:p4ss!@proxy:8080 failed', 'through [address] failed'],
  ['sent SAPISID=short; LOGIN_INFO=x', 'sent SAPISID=[secret]; LOGIN_INFO=[secret]'],
  ['/home/listener/Music and /media/Listener/usb', '~/Music and /media/[user]/usb'],
])('%s is scrubbed', (text, scrubbed) => expect(scrub(text, '/home/listener')).toMatch(scrubbed));

test('the log rotates, keeping one old file', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-log-'));
  startLogging(folder);
  for (let line = 0; line < 1700; line++) log('word '.repeat(400));
  expect(readdirSync(folder).map((name) => [name, statSync(path.join(folder, name)).size < 1_010_000])).toEqual([
    ['tunekeep.log', true],
    ['tunekeep.log.1', true],
  ]);
  rmSync(folder, { recursive: true });
});
