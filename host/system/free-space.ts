import { statfsSync } from 'node:fs';
import { TunekeepError } from '../../shared/errors';
import { formatBytes } from '../../shared/sizes';
import { nearestFolder } from './paths';

export interface Space {
  freeBytes?: number;
  /** A file takes a whole number of these. */
  blockBytes: number;
}

/** Of the drive on which a folder is, or would be. A network drive may not tell, and then has room for anything. */
export function spaceAt(folder: string): Space {
  const { blocks, bavail, bsize } = statfsSync(nearestFolder(folder));
  return { freeBytes: blocks > 0 ? bavail * bsize : undefined, blockBytes: Math.max(1, bsize) };
}

/** Undefined if it fits. */
export function lackOfRoom(bytes: number, { freeBytes }: Space): TunekeepError | undefined {
  if (freeBytes === undefined || bytes <= freeBytes) return undefined;
  const detail = `It takes ${formatBytes(bytes, 'en')}, and ${formatBytes(freeBytes, 'en')} are free`;
  return new TunekeepError('drive.no-room', detail);
}
