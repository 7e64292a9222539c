import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type MainField, pickFields } from '../../shared/fields';
import { PICTURE_NAME, type StoredValues } from '../library/stored-values';
import type { TrackMetadata } from '../metadata/track-metadata';
import { replaceFile } from '../system/stored-file';

/** Keeps the covers that a plan names. Each is named by its content, so an album's is kept once. */
export class Pictures {
  constructor(private readonly folder: string) {}

  store(tags: TrackMetadata, fields: MainField[]): StoredValues {
    const { cover, ...rest } = pickFields(tags, fields);
    if (!cover) return rest;
    const name = `${createHash('sha256').update(cover).digest('hex')}.jpg`;
    if (!existsSync(path.join(this.folder, name))) replaceFile(path.join(this.folder, name), cover);
    return { ...rest, cover: name };
  }

  /** The values of these fields as they were stored. */
  load({ cover, ...rest }: StoredValues, fields: MainField[]): Partial<TrackMetadata> {
    const picture = cover && fields.includes('cover') ? readFileSync(path.join(this.folder, cover)) : undefined;
    return pickFields({ ...rest, cover: picture }, fields);
  }

  keepOnly(used: StoredValues[]): void {
    const names = new Set(used.map(({ cover }) => cover));
    for (const name of readdirSync(this.folder))
      if (PICTURE_NAME.test(name) && !names.has(name)) rmSync(path.join(this.folder, name), { force: true });
  }
}
