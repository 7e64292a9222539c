import { afterAll, expect, test } from 'vitest';
import { Home } from '../../e2e/rig/home';
import { expandHome, systemMusicFolder } from './folders';

const home = new Home({ env: {} });
afterAll(() => home.remove());
home.write('System32/reg.exe', '#!/bin/sh\n/bin/cp "$SystemRoot/exported" "$3"', 0o755);

function musicFolderWith(line: string): string {
  const text = `\ufeffWindows Registry Editor Version 5.00\r\n\r\n[HKEY_CURRENT_USER\\Folders]\r\n${line}\r\n\r\n`;
  home.write('exported', Buffer.from(text, 'utf16le'));
  const env = { SystemRoot: home.dir, USERPROFILE: 'C:\\Users\\José' };
  return systemMusicFolder({ platform: 'win32', home: '/usual', env });
}

test('on Windows the Music folder is where the registry says, in any script', () => {
  const bytes = Buffer.from('%USERPROFILE%\\OneDrive\\音楽\0', 'utf16le').toString('hex').match(/../g).join(',');
  const wrapped = bytes.replace(/.{60}/g, '$&\\\r\n  ');
  expect(musicFolderWith(`"My Music"=hex(2):${wrapped}`)).toBe('C:\\Users\\José\\OneDrive\\音楽');
  expect(musicFolderWith('"My Music"="D:\\\\Música"')).toBe('D:\\Música');
});

test.each(['"My Video"="D:\\\\Films"', '"My Music"="%UNKNOWN%\\\\Music"', '"My Music"=dword:00000001'])(
  'with %s it is the usual one',
  (line) => expect(musicFolderWith(line)).toBe('/usual/Music'),
);

test('quotes around a full path are dropped, and other quotes are part of the name', () => {
  expect([' "/My Music" ', '"Heroes"', '/a/"b"'].map(expandHome)).toEqual(['/My Music', '"Heroes"', '/a/"b"']);
});
