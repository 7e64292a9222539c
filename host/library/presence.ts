import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { explainDiskError } from '../system/disk-errors';
import { log } from '../system/log';
import { wasUsedByEarlierRelease } from './earlier-releases';
import { makeFolders, makeSystemMusicFolder } from './folder';
import { hashOfRoot, lastSighting, noteSighting, readMarker, type Sighting, writeMarker } from './marker';
import type { Track } from './track';

const SAMPLE_SIZE = 20;

/** Whether a folder holds its library. An empty mount point is a drive that is away, and not an empty library. */
export class Presence {
  private seenId: string | undefined;

  constructor(
    private readonly root: string,
    private readonly tracks: () => Promise<Track[]>,
  ) {}

  /** The id of the library that was last seen here, without a look at its drive. */
  get lastId(): string | undefined {
    return this.seenId ?? lastSighting(this.root)?.id;
  }

  /**
   * The library's id, or undefined for a folder that has never held one. Throws if the drive is away.
   * A library that has no marker is given one, except in a dry run.
   */
  async check({ dryRun }: { dryRun?: boolean } = {}): Promise<string | undefined> {
    const { root } = this;
    const marked = this.readMarker();
    if (marked) return marked;

    const sighting = lastSighting(root);
    const tracks = await this.tracks();
    const held = new Set(tracks.flatMap(({ ours }) => ours?.videoId ?? []));
    const isMissing = sighting ? !holdsSample(held, sighting) : tracks.length === 0 && wasUsedByEarlierRelease(root);
    // Another process may have marked it while we looked.
    if (isMissing) return this.readMarker() ?? Promise.reject(awayError(root));
    if (held.size === 0) return undefined;
    const id = sighting?.id ?? hashOfRoot(root);
    try {
      return dryRun ? id : this.mark(id, sampleOf([...held]));
    } catch (error) {
      log(`could not mark the library: ${error}`);
      return id;
    }
  }

  /** As `check`, for whatever is about to write: a new folder becomes a library. */
  async claim(): Promise<string> {
    try {
      const id = await this.check();
      if (!id) await makeSystemMusicFolder(this.root);
      return id ?? this.mark();
    } catch (error) {
      throw explainDiskError(error);
    }
  }

  /** Takes the user's word that the music is gone. Returns false if the library is there after all. */
  async startAfresh(): Promise<boolean> {
    if (await this.check().catch(() => undefined)) return false;
    await makeFolders(this.root);
    this.mark();
    return true;
  }

  /** Whether the folder itself was deleted from a drive that is there, as scripts do with their `--out`. */
  get wasDeleted(): boolean {
    const parent = path.dirname(this.root);
    if (existsSync(this.root) || !existsSync(parent) || lastSighting(this.root)?.isMountPoint) return false;
    return readdirSync(parent).length > 0;
  }

  private readMarker(): string | undefined {
    const id = readMarker(this.root);
    if (id && id !== this.seenId) noteSighting(this.root, id);
    this.seenId = id;
    return id;
  }

  private mark(id: string = randomUUID(), sample: string[] = []): string {
    this.seenId = writeMarker(this.root, id, sample);
    return this.seenId;
  }
}

function sampleOf(videoIds: string[]): string[] {
  return videoIds.filter((_, at) => at % Math.ceil(videoIds.length / SAMPLE_SIZE) === 0);
}

/** Other tracks may be those that an earlier release saved under the mount point. */
function holdsSample(held: Set<string>, { sample }: Sighting): boolean {
  return held.size > 0 && sample.filter((videoId) => held.has(videoId)).length >= sample.length / 2;
}

function awayError(root: string): TunekeepError {
  const detail = `Its drive seems to be away, since your music is not in ${root}. If you emptied it yourself, say so in the Library, or with "tunekeep start-afresh"`;
  return Object.assign(new TunekeepError('folder.unwritable', detail), { offer: 'start-afresh' as const });
}

export function isAway(error: unknown): boolean {
  return error instanceof TunekeepError && error.offer === 'start-afresh';
}
