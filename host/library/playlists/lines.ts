import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { plainLine } from '../../../shared/text';
import type { Song } from '../library';
import type { PlaylistText } from './playlist-text';

/** The ways in which players write a track into a playlist. */

/** One reading of a line: the file that it names, and how to name another in the same manner. */
export interface Reading {
  file: string;
  /** `start` is the folder that a relative line is to start from, if it is another now. */
  lineFor(file: string, start?: string): string;
}

/** A playlist file of a library. */
export interface PlaylistInLibrary {
  file: string;
  text: PlaylistText;
  root: string;
}

/** Every reading of one of its lines, the likeliest first. `mayCount` spares the work for a spelling that cannot be meant. */
export function* readingsIn(
  { file, text, root }: PlaylistInLibrary,
  written: string,
  mayCount: (line: string) => boolean = () => true,
): Generator<Reading & { isFromRoot: boolean }> {
  for (const { line, respell } of text.spellingsOf(written).filter((spelling) => mayCount(spelling.line))) {
    const respelt = (reading: Reading, isFromRoot: boolean): Reading & { isFromRoot: boolean } => ({
      file: reading.file,
      lineFor: (other, start) => respell(reading.lineFor(other, start)),
      isFromRoot,
    });
    const near = readingsOf(line, path.dirname(file));
    for (const reading of near) yield respelt(reading, false);
    // mpd's lines start from the music folder, wherever the playlist lies.
    if (!near.some((reading) => existsSync(reading.file)))
      for (const reading of readingsOf(line, root)) yield respelt(reading, true);
  }
}

export function labelOf({ artist, title }: Song): string {
  return plainLine([artist, title].filter(Boolean).join(' - '));
}

export function relativeLine(folder: string, file: string): string {
  const relative = path.relative(folder, file).split(path.sep).join('/');
  // A line that starts with # would be read as a comment.
  return relative.startsWith('#') ? `./${relative}` : relative;
}

/** A percent sign may be an escape, and a backslash a separator, so a line can have several readings. */
export function readingsOf(line: string, folder: string): Reading[] {
  const text = line.trim();
  if (!text || text.startsWith('#')) return [];
  if (/^file:/i.test(text))
    return attempt(() => ({ file: fileURLToPath(text), lineFor: (file) => pathToFileURL(file).href }));

  const lineFor = (file: string, start: string = folder): string => {
    const written = path.isAbsolute(text.replaceAll('\\', '/'))
      ? file.split(path.sep).join('/')
      : relativeLine(start, file);
    // A file on another drive has no relative path.
    const lacksDot = /^\.[/\\]/.test(text) && !written.startsWith('./') && !path.isAbsolute(written);
    return lacksDot ? `./${written}` : written;
  };
  const slashed: Reading = {
    file: path.resolve(folder, text.replaceAll('\\', '/')),
    lineFor: (file, start) => (text.includes('\\') ? lineFor(file, start).replaceAll('/', '\\') : lineFor(file, start)),
  };
  const escaped = (): Reading => ({
    file: path.resolve(folder, decodeURIComponent(text)),
    lineFor: (file, start) =>
      lineFor(file, start)
        .split('/')
        .map(encodeURIComponent)
        .join('/')
        .replace(/^([a-z])%3A\//i, '$1:/'),
  });
  return [slashed, ...(text.includes('%') ? attempt(escaped) : [])];
}

/** The form in which two paths are compared on this system. */
export function comparedForm(file: string): string {
  return (process.platform === 'linux' ? file : file.toLowerCase()).normalize('NFC');
}

export function isSameFile(file: string, other: string): boolean {
  return comparedForm(withoutLinks(file)) === comparedForm(withoutLinks(other));
}

/** A file's path through the real folders, where they exist. */
export function withoutLinks(file: string): string {
  try {
    return path.join(realpathSync(path.dirname(file)), path.basename(file));
  } catch {
    return file;
  }
}

function attempt(read: () => Reading): Reading[] {
  try {
    return [read()];
  } catch {
    return [];
  }
}
