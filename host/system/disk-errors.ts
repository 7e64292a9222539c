import { messageOf, TunekeepError } from '../../shared/errors';

const FULL = ['ENOSPC', 'EDQUOT', 'EFBIG'];
const UNWRITABLE = [
  'EACCES',
  'EPERM',
  'EROFS',
  'ENOENT',
  'ENOTDIR',
  'EEXIST',
  'EIO',
  'ENODEV',
  'ENXIO',
  'ESTALE',
  'EBUSY',
  'ELOCKED',
  'ENAMETOOLONG',
];

export function errnoOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

/** Turns a file system's refusal into the error a user can act on; anything else is passed through. */
export function explainDiskError(error: unknown): unknown {
  if (FULL.includes(errnoOf(error))) return new TunekeepError('disk.full');
  if (UNWRITABLE.includes(errnoOf(error))) return new TunekeepError('folder.unwritable', messageOf(error));
  return error;
}
