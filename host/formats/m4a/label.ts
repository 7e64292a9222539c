import { open } from 'node:fs/promises';
import { VIDEO_ID } from '../../../shared/links';
import { writeAt } from '../../system/write-at';
import { reading } from '../file-bytes';
import { box } from './boxes';

/** The tags end the index, and are lost when a file is cut short there. So its start names the video too, in a box that players skip. */

const FILE_TYPE = box('ftyp', Buffer.from('M4A \0\0\0\0M4A mp42isom', 'latin1'));
const MARK = 'Tunekeep ';
const ID_LENGTH = 11;

/** How each of our files begins. The id is filled in with the tags. */
export const OPENING = Buffer.concat([FILE_TYPE, box('free', Buffer.from(MARK), Buffer.alloc(ID_LENGTH))]);
const ID_AT = OPENING.length - ID_LENGTH;

function hasLabel(file: string): boolean {
  return reading(file, (read) => read(0, ID_AT).equals(OPENING.subarray(0, ID_AT)));
}

/** Another program may have laid the file out anew, and then it is left as it is. */
export async function writeLabel(draft: string, videoId: string): Promise<void> {
  if (!VIDEO_ID.test(videoId) || !hasLabel(draft)) return;
  const handle = await open(draft, 'r+');
  await writeAt(handle, Buffer.from(videoId), ID_AT).finally(() => handle.close());
}

export function readLabel(file: string): string | undefined {
  const videoId = hasLabel(file) ? reading(file, (read) => read(ID_AT, ID_LENGTH).toString('latin1')) : '';
  return VIDEO_ID.test(videoId) ? videoId : undefined;
}
