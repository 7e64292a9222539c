import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { WatchedField } from '../library/edits';
import type { TrackMetadata } from '../metadata/track-metadata';
import { replaceFile } from '../system/stored-file';
import { pick } from './fields';

const PICTURE_NAME = /^[0-9a-f]{64}\.jpg$/;

/** Some of a track's tags, as a journal holds them. */
export const StoredTags = z
  .object({
    artist: z.string(),
    artists: z.array(z.string()),
    title: z.string(),
    album: z.string(),
    albumArtist: z.string(),
    isCompilation: z.boolean(),
    year: z.number(),
    track: z.number(),
    trackCount: z.number(),
    cover: z.string().regex(PICTURE_NAME),
    lyrics: z.string(),
  })
  .partial();
export type StoredTags = z.infer<typeof StoredTags>;

/** Keeps the covers that journals name. Each is named by its content, so an album's is kept once. */
export class Pictures {
  constructor(private readonly folder: string) {}

  store(tags: TrackMetadata, fields: WatchedField[]): StoredTags {
    const { cover, ...rest } = pick(tags, fields);
    if (!cover) return rest;
    const name = `${createHash('sha256').update(cover).digest('hex')}.jpg`;
    if (!existsSync(path.join(this.folder, name))) replaceFile(path.join(this.folder, name), cover);
    return { ...rest, cover: name };
  }

  /** The change that gives a file these fields as they were stored. */
  load({ cover, ...rest }: StoredTags, fields: WatchedField[]): Partial<TrackMetadata> {
    const picture = cover && fields.includes('cover') ? readFileSync(path.join(this.folder, cover)) : undefined;
    return pick({ ...rest, cover: picture }, fields);
  }

  keepOnly(used: StoredTags[]): void {
    const names = new Set(used.map(({ cover }) => cover));
    for (const name of readdirSync(this.folder))
      if (PICTURE_NAME.test(name) && !names.has(name)) rmSync(path.join(this.folder, name), { force: true });
  }
}
