import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { explainDiskError } from '../system/disk-errors';
import { expandHome } from '../system/folders';
import { makeFolders } from './folder';
import { Library } from './library';
import { isAway } from './presence';
import { wasDeleted } from './sightings';

/**
 * Creates a folder that the user has just named, and proves that it can be written to. One that is away is left alone.
 * One that was deleted, as scripts do with their `--out`, starts anew.
 */
export async function prepareFolder(folder: string): Promise<string> {
  const expanded = expandHome(folder);
  if (!path.isAbsolute(expanded))
    throw new TunekeepError('folder.unwritable', `${JSON.stringify(folder)} is not a full path`);
  const library = Library.at(expanded);
  const { root, presence } = library;
  try {
    await presence.check().catch((error) => (wasDeleted(root) ? presence.startAfresh() : Promise.reject(error)));
    await makeFolders(root);
    await library.assertWritable();
  } catch (error) {
    if (!isAway(error)) throw explainDiskError(error);
  }
  return root;
}
