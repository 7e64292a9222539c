import path from 'node:path';
import { appFolders } from '../../system/folders';

/** Holds all that undo needs for one library. It is not on the library's drive, which may be away. */
export function undoFolderOf(libraryId: string): string {
  return path.join(appFolders().data, 'undo', libraryId);
}

/** Exists from before a file is touched until its step is complete. */
export function unfinishedFileOf(libraryId: string): string {
  return path.join(undoFolderOf(libraryId), 'unfinished.json');
}
