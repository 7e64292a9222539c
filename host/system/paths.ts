import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

/** Whether a path is that folder, or lies under it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The path itself, or the nearest above it that exists. */
export function nearestFolder(folder: string): string {
  return existsSync(folder) || path.dirname(folder) === folder ? folder : nearestFolder(path.dirname(folder));
}

/** Without links, as far as it exists. */
export function realPathOf(file: string): string {
  const nearest = nearestFolder(file);
  return existsSync(nearest) ? path.join(realpathSync(nearest), path.relative(nearest, file)) : file;
}
