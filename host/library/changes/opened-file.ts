import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../../shared/errors';
import { formatNamed, formatOfFile } from '../../formats';
import { provenanceOf } from '../../formats/provenance';
import type { RawTag, TagCodec } from '../../formats/raw-tag';
import { tagsOf } from '../../formats/tag-values';
import { errnoOf } from '../../system/disk-errors';
import type { Library, Locked } from '../library';
import { type SavedFile, stampOf } from '../track';

/** One of our files, with all of its tag. */
export interface OpenedFile extends SavedFile {
  path: string;
  stamp: number;
  codec: TagCodec;
  raw: RawTag;
}

/** Any file that is not ours, or not in this library, counts as missing. */
export async function openOurs(library: Library, file: string): Promise<OpenedFile> {
  const format = library.holds(file) ? formatOfFile(file) : undefined;
  if (!format) throw new TunekeepError('file.missing');
  const { codec } = await formatNamed(format);
  try {
    const stamp = stampOf(statSync(file));
    const raw = codec.readRaw(file, true);
    const tags = tagsOf(codec, raw);
    const provenance = provenanceOf(tags);
    if (provenance) return { path: path.resolve(file), stamp, codec, raw, tags, provenance };
  } catch (error) {
    if (!['ENOENT', 'ENOTDIR'].includes(errnoOf(error))) throw error;
  }
  throw new TunekeepError('file.missing');
}

export function hashOfTag({ entries }: RawTag): string {
  const hash = createHash('sha256');
  // A format may lay its entries out in another order than we hold them in.
  for (const { bytes } of entries.toSorted((a, b) => Buffer.compare(a.bytes, b.bytes))) hash.update(bytes);
  return hash.digest('hex').slice(0, 16);
}

/** A whole new file in the work folder: the audio of `source` under this tag. */
export async function draftOf({ work }: Locked, { codec }: OpenedFile, source: string, tag?: RawTag): Promise<string> {
  const draft = path.join(work.path, 'changed.part');
  await copyFile(source, draft);
  if (tag) await codec.writeRaw(draft, tag);
  return draft;
}
