import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { plainLine } from '../../../shared/text';
import type { Song } from '../library';

/** The ways in which players write a track into a playlist. */

/** One reading of a line: the file that it names, and how to name another in the same manner. */
export interface Reading {
  file: string;
  lineFor(file: string): string;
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

  const lineFor = (file: string): string => {
    const written = path.isAbsolute(text.replaceAll('\\', '/'))
      ? file.split(path.sep).join('/')
      : relativeLine(folder, file);
    return /^\.[/\\]/.test(text) && !written.startsWith('./') ? `./${written}` : written;
  };
  const slashed = {
    file: path.resolve(folder, text.replaceAll('\\', '/')),
    lineFor: (file: string) => (text.includes('\\') ? lineFor(file).replaceAll('/', '\\') : lineFor(file)),
  };
  const escaped = (): Reading => ({
    file: path.resolve(folder, decodeURIComponent(text)),
    lineFor: (file) => lineFor(file).split('/').map(encodeURIComponent).join('/'),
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
