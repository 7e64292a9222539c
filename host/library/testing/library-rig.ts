import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import { LOOKED_UP_FIELDS } from '../../../shared/fields';
import { WHOLE } from '../../../shared/part';
import { formatNamed, formatOfFile } from '../../formats';
import type { TagChange } from '../../formats/audio-format';
import { namingTags, originTags } from '../../formats/provenance';
import { noteWritten } from '../authorship';
import { Library } from '../library';

/** An empty music folder and data folder for each test of a file that imports this. */

export const VIDEO = 'aaaaaaaaaaa';
export let library: Library;
let home: string;
const tones = new Map<string, Buffer>();

beforeEach(() => {
  home = realpathSync(mkdtempSync(path.join(tmpdir(), 'tunekeep-library-')));
  vi.stubEnv('TUNEKEEP_HOME', path.join(home, 'own'));
  library = Library.at(path.join(home, 'Music'));
  mkdirSync(library.root);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

export const music = (name = ''): string => path.join(library.root, name);

export function addFile(name: string, content: string | Buffer): string {
  mkdirSync(path.dirname(music(name)), { recursive: true });
  writeFileSync(music(name), content);
  return music(name);
}

/** Two seconds of sound, without tags. */
export function addSound(name: string): string {
  const ending = path.extname(name);
  if (!tones.has(ending)) {
    const file = path.join(home, `tone${ending}`);
    execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', 'sine=d=2', file]);
    tones.set(ending, readFileSync(file));
  }
  return addFile(name, tones.get(ending) as Buffer);
}

/** Kite's "Drift", as a save leaves it. Release 1.0.0 did not note what it wrote. */
export async function addTrack(
  name: string,
  { custom, ...given }: TagChange = {},
  release = 'latest',
): Promise<string> {
  const file = addSound(name);
  const tags = { artist: 'Kite', title: 'Drift', album: 'YouTube', albumArtist: 'Kite', year: 2019, ...given };
  const origin = originTags({ videoId: VIDEO, part: WHOLE, itag: 251, kbps: 130, isFallback: false });
  const written = noteWritten(tags, LOOKED_UP_FIELDS);
  const naming = release === '1.0.0' ? {} : namingTags({ namesFrom: 'title', written });
  await editTags(file, { ...tags, custom: { ...origin, ...naming, ...custom } });
  return file;
}

export async function editTags(file: string, change: TagChange): Promise<void> {
  await (await formatNamed(formatOfFile(file) ?? 'mp3')).writeTags(file, change);
}

/** Leaves an empty mount point. Returns what brings the drive back. */
export function unmount(): () => void {
  const drive = path.join(home, 'drive');
  renameSync(library.root, drive);
  mkdirSync(library.root);
  return () => {
    rmSync(library.root, { recursive: true });
    renameSync(drive, library.root);
  };
}

/** Each file of the library: a hash of a track's bytes, or any other's text. */
export function contents(): Record<string, string> {
  const names = (readdirSync(library.root, { recursive: true }) as string[]).filter(
    (name) => !name.startsWith('.tunekeep') && statSync(music(name)).isFile(),
  );
  const contentOf = (bytes: Buffer, name: string): string =>
    formatOfFile(name) ? createHash('sha1').update(bytes).digest('hex') : bytes.toString('latin1');
  return Object.fromEntries(names.sort().map((name) => [name, contentOf(readFileSync(music(name)), name)]));
}
