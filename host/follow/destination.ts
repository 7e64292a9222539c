import path from 'node:path';
import type { FollowRules } from '../../shared/tracks';
import { expandHome } from '../system/folders';
import { isWithin } from '../system/paths';

export interface Destination {
  /** The library's folder. */
  folder: string;
  /** Absent when the list's folder is outside the music folder, and so a library of its own. */
  subfolders?: string[];
}

/** Where a followed list is saved. A folder inside the music folder stays part of that library, so that no track is saved twice. */
export function destinationOf({ folder }: FollowRules, library: string): Destination {
  const own = path.resolve(library, expandHome(folder ?? '.'));
  const relative = path.relative(library, own);
  const isOutside = !isWithin(library, own);
  return isOutside ? { folder: own } : { folder: library, subfolders: relative.split(path.sep).filter(Boolean) };
}
