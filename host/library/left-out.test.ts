import { expect, test } from 'vitest';
import { isLeftOut, isOnlyInCloud } from './scan';

test('on macOS alone, a scan stays out of Apple’s own library', () => {
  const leftOut = (platform: NodeJS.Platform) =>
    ['Music', 'Old.musiclibrary', 'Kite'].filter((name) => isLeftOut('/Users/ann/Music', name, platform));
  expect([leftOut('darwin'), leftOut('linux')]).toEqual([['Music', 'Old.musiclibrary'], []]);
});

test('a file that has a size but takes no room is only in the cloud', () => {
  expect(isOnlyInCloud({ size: 4e6, blocks: 0 }, 'win32')).toBe(true);
  expect(isOnlyInCloud({ size: 4e6, blocks: 7816 }, 'win32')).toBe(false);
  // NTFS keeps a tiny file in its table, and some Linux file systems count no blocks.
  expect(isOnlyInCloud({ size: 500, blocks: 0 }, 'win32')).toBe(false);
  expect(isOnlyInCloud({ size: 4e6, blocks: 0 }, 'linux')).toBe(false);
});

test.each(['#recycle', '$RECYCLE.BIN', '@Recycle', '.Trash-1000', '#snapshot'])('a scan stays out of %s', (name) => {
  expect(isLeftOut('/music', name)).toBe(true);
});
