import type { CoverSource } from '../../shared/protocol/library';
import { ask } from '../bridge/client';
import { bytesOf } from './base64';

/** Twice the rows that a list holds. */
const KEPT_COVERS = 120;
const MAX_COVER_BYTES = 10_000_000;

const known = new Map<string, Promise<string | undefined>>();

export const keyOfCover = ({ path, modifiedAt }: CoverSource): string => `${modifiedAt} ${path}`;

export const isCoverKnown = (source: CoverSource): boolean => known.has(keyOfCover(source));

/** An address for the cover in a saved file, if it has one. The last used are kept. */
export function coverUrl(source: CoverSource): Promise<string | undefined> {
  const key = keyOfCover(source);
  const url = known.get(key) ?? read(source.path).catch(() => void known.delete(key));
  known.delete(key);
  known.set(key, url);
  for (const [oldest, unused] of known) {
    if (known.size <= KEPT_COVERS) break;
    known.delete(oldest);
    void unused.then((address) => address && URL.revokeObjectURL(address));
  }
  return url;
}

async function read(path: string): Promise<string | undefined> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let offset = 0; ; ) {
    const { result, error } = await ask('read-cover', { path, offset });
    if (error) throw new Error(error.message);
    if (!result.base64 || result.bytes > MAX_COVER_BYTES) return undefined;
    const piece = bytesOf(result.base64);
    pieces.push(piece);
    offset += piece.length;
    if (offset >= result.bytes) return URL.createObjectURL(new Blob(pieces));
  }
}
