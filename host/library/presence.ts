import { randomUUID } from 'node:crypto';
import { TunekeepError } from '../../shared/errors';
import { explainDiskError } from '../system/disk-errors';
import { log } from '../system/log';
import { lacksEarlierMusic } from './earlier-releases';
import { makeFolders, makeSystemMusicFolder } from './folder';
import { hashOfRoot, readMarker, removeMarker, writeMarker } from './marker';
import { foldersAbove, lastSighting, noteSample, noteSighting, type Sighting, wasDeleted } from './sightings';
import type { Track } from './track';

const SAMPLE_SIZE = 20;

/** Whether a folder holds its library. An empty mount point is a drive that is away, and not an empty library. */
export class Presence {
  private seen: { markerId: string; id: string } | undefined;
  private mayStartAnew = false;

  constructor(
    private readonly root: string,
    private readonly tracks: () => Promise<Track[]>,
    private readonly presenceAt: (folder: string) => Presence,
  ) {}

  /** The id of the library that was last seen here, without a look at its drive. */
  get lastId(): string | undefined {
    return this.seen?.id ?? lastSighting(this.root)?.id;
  }

  /**
   * The library's id, or undefined for a folder that holds none yet. Throws if the drive is away.
   * A library that has no marker is given one, except in a dry run.
   */
  async check({ dryRun }: { dryRun?: boolean } = {}): Promise<string | undefined> {
    const { root } = this;
    const marked = this.markedId();
    if (marked) return marked;
    await this.checkEnclosing();
    if (this.mayStartAnew && wasDeleted(root)) return undefined;

    const sighting = lastSighting(root);
    const tracks = await this.tracks();
    const held = videosIn(tracks);
    const isMissing = sighting ? !holdsSample(held, sighting) : lacksEarlierMusic(root, tracks);
    // Another process may have marked it while we looked.
    if (isMissing) return this.markedId() ?? Promise.reject(awayError(root));
    if (held.length === 0) return undefined;
    const id = sighting?.id ?? hashOfRoot(root);
    if (dryRun) return id;
    try {
      this.mark(id);
      await this.keepSample();
    } catch (error) {
      log(`could not mark the library: ${error}`);
    }
    return this.seen?.id ?? id;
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
    const isThere = await this.check().catch(() => undefined);
    // Selecting all and deleting leaves the hidden marker.
    if (isThere && videosIn(await this.tracks()).length > 0) return false;
    await makeFolders(this.root);
    removeMarker(this.root);
    this.mark();
    return true;
  }

  /** For a dry run, in place of `prepareFolder`: a folder that was deleted counts as new. */
  assumePrepared(): void {
    this.mayStartAnew = true;
  }

  /** Remembers some of a young library's videos. */
  async keepSample(): Promise<void> {
    const sighting = lastSighting(this.root);
    if (!sighting || sighting.sample.length >= SAMPLE_SIZE) return;
    const held = videosIn(await this.tracks());
    const step = Math.max(1, Math.floor(held.length / SAMPLE_SIZE));
    const sample = held.filter((_, at) => at % step === 0).slice(0, SAMPLE_SIZE);
    if (sample.length > sighting.sample.length && this.markedId() === sighting.id) noteSample(sighting, sample);
  }

  /** A folder within a library is away when that library is. */
  private async checkEnclosing(): Promise<void> {
    const enclosing = foldersAbove(this.root).find((folder) => lastSighting(folder));
    if (enclosing && !wasDeleted(enclosing)) await this.presenceAt(enclosing).check({ dryRun: true });
  }

  private markedId(): string | undefined {
    const { root } = this;
    const markerId = readMarker(root, () => lastSighting(root)?.id ?? hashOfRoot(root));
    if (markerId !== this.seen?.markerId)
      this.seen = markerId ? { markerId, id: noteSighting(root, markerId) } : undefined;
    return this.seen?.id;
  }

  private mark(id: string = randomUUID()): string {
    writeMarker(this.root, id);
    return this.markedId() ?? id;
  }
}

function videosIn(tracks: Track[]): string[] {
  return [...new Set(tracks.flatMap(({ ours }) => ours?.videoId ?? []))];
}

/** Other tracks may be those that an earlier release saved under the mount point. */
function holdsSample(held: string[], { sample }: Sighting): boolean {
  return held.length > 0 && sample.filter((videoId) => held.includes(videoId)).length >= sample.length / 2;
}

function awayError(root: string): TunekeepError {
  const detail = `Its drive seems to be away, since your music is not in ${root}. If you emptied it yourself, say so in the Library, or with "tunekeep start-afresh"`;
  return Object.assign(new TunekeepError('folder.unwritable', detail), { offer: 'start-afresh' as const });
}

export function isAway(error: unknown): boolean {
  return error instanceof TunekeepError && error.offer === 'start-afresh';
}
