import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { isWhole } from '../../shared/part';
import { foldName } from '../../shared/text';
import { creditOf } from '../metadata/credit';
import { UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { type Lock, withLock } from '../system/lock';
import { isWithin, realPathOf } from '../system/paths';
import { unfinishedFileOf } from './changes/places';
import { type WorkFolder, withWorkFolder } from './folder';
import { Presence } from './presence';
import { TagIndex } from './tag-index';
import { secondsOf, type Track } from './track';

const SAME_LENGTH_SECONDS = 2;
/** How old the index may be when it only answers a question. A commit always looks again. */
const FRESH_MS = 1000;
const CHANGED = 1;

export interface Song {
  artist: string;
  title: string;
}

/** What whoever holds a library's lock works with. */
export interface Locked {
  library: Library;
  /** The library's id. */
  id: string;
  work: WorkFolder;
  lock: Lock;
}

const bare = (text: string): string => foldName(text).replace(/[^\p{L}\p{N}\p{M}]+/gu, '') || text;
const nameKey = ({ artist, title }: Song): string => `${bare(artist)}\n${bare(title)}`;

const namedKey = (videoId: string): string => `named ${videoId}`;
const albumKey = (album: string): string => `album ${foldName(album)}`;

function keysOf({ artist, title, album, ours, namedVideoIds = [] }: Track): string[] {
  if (ours) return [ours.videoId, ...ours.alsoVideoIds, ...(album && album !== UNKNOWN_ALBUM ? [albumKey(album)] : [])];
  if (!artist || !title) return namedVideoIds.map(namedKey);
  // Other tools often keep the video's title and the channel's name as they are.
  const isRaw = /[-–—([|]|vevo$/i.test(`${title} ${artist}`);
  const songs = [{ artist, title }, ...(isRaw ? [creditOf({ title, channel: artist, category: 'Music' })] : [])];
  return [...new Set(songs.map(nameKey)), ...namedVideoIds.map(namedKey)];
}

const libraries = new Map<string, Library>();

/** What is in one music folder. The files are the truth; the index only makes asking quick. */
export class Library {
  readonly presence: Presence;
  private readonly index: TagIndex;
  private refreshedAt = 0;

  private constructor(readonly root: string) {
    this.index = new TagIndex(root, keysOf);
    const look = async (): Promise<Track[]> => {
      await this.refresh(0);
      // The drive may come back at any moment.
      this.refreshedAt = CHANGED;
      return this.index.all();
    };
    this.presence = new Presence(root, look, (folder) => Library.at(folder).presence);
  }

  static at(folder: string): Library {
    const root = path.resolve(folder);
    const library = libraries.get(root) ?? new Library(root);
    libraries.set(root, library);
    return library;
  }

  /** All our files of a video, wherever the user has moved them: whole, clips and chapters, in every format. */
  tracksOf(videoId: string): Promise<Track[]> {
    return this.tracksUnder(videoId);
  }

  /** Our files on any album of this name. */
  tracksOnAlbum(album: string): Promise<Track[]> {
    return this.tracksUnder(albumKey(album));
  }

  /** Our file of the whole video. */
  async find(videoId: string): Promise<Track | undefined> {
    const holdsAll = ({ ours }: Track): boolean => isWhole(ours?.part);
    return this.index.lookUp(videoId).find(holdsAll) ?? (await this.tracksOf(videoId)).find(holdsAll);
  }

  /** Another tool's file that names one of these videos or songs, and has one of these lengths. */
  async findForeign(videoIds: string[], songs: Song[], lengths: number[]): Promise<Track | undefined> {
    await this.refresh(FRESH_MS);
    for (const track of [...videoIds.map(namedKey), ...songs.map(nameKey)].flatMap((key) => this.index.lookUp(key))) {
      const seconds = await secondsOf(track.path);
      if (lengths.some((length) => Math.abs(length - seconds) <= SAME_LENGTH_SECONDS)) return track;
    }
    return undefined;
  }

  /** Every file that we wrote. */
  async ourTracks(): Promise<Track[]> {
    return (await this.allTracks(true)).filter(({ ours }) => ours);
  }

  /** Without `looksAgain`, as of the last look. */
  async allTracks(looksAgain: boolean): Promise<Track[]> {
    if (looksAgain || this.refreshedAt === 0) {
      await this.index.refresh(true);
      this.refreshedAt = Date.now();
    } else if (this.refreshedAt === CHANGED) await this.refresh(0);
    return this.index.all();
  }

  /** Every `.m3u` and `.m3u8` file, whoever wrote it. */
  async playlistFiles(): Promise<string[]> {
    await this.refresh(FRESH_MS);
    return this.index.playlists();
  }

  /** A file's path from the root, with slashes, as it is stored and shown. */
  nameOf(file: string): string {
    return path.relative(this.root, file).split(path.sep).join('/');
  }

  /** Whether a path is the root, or lies under it. */
  holds(file: string): boolean {
    return isWithin(this.root, file);
  }

  /** As `holds`, also when a link leads to either. */
  holdsReally(file: string): boolean {
    return this.holds(file) || isWithin(realPathOf(this.root), realPathOf(file));
  }

  fileAt(name: string): string {
    return path.join(this.root, name);
  }

  async assertWritable(): Promise<void> {
    await this.withWorkFolder((work) => writeFile(path.join(work.path, 'probe'), 'probe'));
  }

  /**
   * Runs `write` with other processes kept out, after any change that a crash cut off is finished, and with the index
   * true before and after. It runs again if the lock is lost. Without `work`, it gets a work folder of its own.
   */
  withLock<Value>(write: (locked: Locked) => Promise<Value>, work?: WorkFolder): Promise<Value> {
    if (!work) return this.withWorkFolder((own) => this.withLock(write, own));
    return withLock(work.lockFile, async (lock) => {
      const locked = { library: this, id: await this.presence.claim(), work, lock };
      try {
        if (existsSync(unfinishedFileOf(locked.id))) await (await import('./changes/recover')).recover(locked);
        await this.refresh(0);
        const value = await write(locked);
        await this.presence.keepSample();
        return value;
      } finally {
        this.refreshedAt = CHANGED;
      }
    });
  }

  async finishCutOffChange(): Promise<void> {
    const id = await this.presence.check();
    if (id && existsSync(unfinishedFileOf(id))) await this.withLock(async () => undefined);
  }

  private async tracksUnder(key: string): Promise<Track[]> {
    await this.refresh(FRESH_MS);
    const tracks = this.index.lookUp(key);
    if (tracks.length === this.index.countOf(key)) return tracks;
    await this.refresh(0);
    return this.index.lookUp(key);
  }

  private async withWorkFolder<Value>(use: (work: WorkFolder) => Promise<Value>): Promise<Value> {
    await this.presence.check();
    return withWorkFolder(this.root, use);
  }

  lookAgain(): Promise<void> {
    return this.refresh(0);
  }

  private async refresh(maxAgeMs: number): Promise<void> {
    if (Date.now() - this.refreshedAt < maxAgeMs) return;
    await this.index.refresh(this.refreshedAt === 0);
    this.refreshedAt = Date.now();
  }
}
