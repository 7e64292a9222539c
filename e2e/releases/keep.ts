import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Home } from '../rig/home';

/** Stands for the home folder in what a release stored. */
const HOME_MARK = '<home>';
const BINARY = /\.(mp3|opus|m4a|jpg)$/;
const NOT_KEPT = /^\.local\/state|\.tunekeep\/|\.lock|^\.cache.*(player|session|code)/;

export function keepText(file: string, text: string, home: Home): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text.replaceAll(home.dir, HOME_MARK));
}

export function readKept(file: string, home: Home): string {
  return readFileSync(file, 'utf8').replaceAll(HOME_MARK, home.dir);
}

export function keepHome(home: Home, folder: string, only = /^/): void {
  for (const name of home.files(home.dir).filter((each) => only.test(each) && !NOT_KEPT.test(each))) {
    const [file, content] = [path.join(folder, name), readFileSync(home.path(name))];
    keepText(file, String(content), home);
    if (BINARY.test(name)) writeFileSync(file, content);
  }
}

/** A release names a library's files by a hash of its path, which differs in each home. */
export function restoreHome(folder: string, home: Home): void {
  const hash = createHash('sha256').update(home.music).digest('hex').slice(0, 16);
  for (const name of home.files(folder)) {
    const file = path.join(folder, name);
    const content = BINARY.test(name) ? readFileSync(file) : readKept(file, home);
    home.write(name.replace(/(?<=library-|tidy\/)[0-9a-f]{16}/, hash), content);
  }
}
