import { foldName } from '../../shared/text';
import { secondsOf } from '../formats/mp3/file';
import { creditOf } from '../metadata/credit';
import { withLock } from '../system/lock';
import type { WorkFolder } from './folder';
import { TagIndex } from './tag-index';
import type { IndexedFile, Track } from './track';

const SAME_LENGTH_SECONDS = 2;
/** How old the index may be when it only answers a question. A commit always looks again. */
const FRESH_MS = 1000;

export interface Song {
  artist: string;
  title: string;
}

const idKey = (videoId: string, part: string): string => `${videoId}#${part}`;
const bare = (text: string): string => foldName(text).replace(/[^\p{L}\p{N}\p{M}]+/gu, '') || text;
const nameKey = ({ artist, title }: Song): string => `${bare(artist)}\n${bare(title)}`;

function keysOf([, , artist, title, videoId, part]: IndexedFile): string[] {
  if (videoId) return [idKey(videoId, part)];
  if (!artist || !title) return [];
  // Other tools often keep the video's title and the channel's name as they are.
  const isRaw = /[-–—([|]|vevo$/i.test(`${title} ${artist}`);
  const songs = [{ artist, title }, ...(isRaw ? [creditOf({ title, channel: artist, category: 'Music' })] : [])];
  return [...new Set(songs.map(nameKey))];
}

const libraries = new Map<string, Library>();

/** What is in one music folder. The files are the truth; the index only makes asking quick. */
export class Library {
  private readonly index: TagIndex;
  private refreshedAt = 0;

  private constructor(readonly root: string) {
    this.index = new TagIndex(root, keysOf);
  }

  static at(root: string): Library {
    const library = libraries.get(root) ?? new Library(root);
    libraries.set(root, library);
    return library;
  }

  /** Our file for a video, wherever the user has moved it. */
  async find(videoId: string, part = ''): Promise<Track | undefined> {
    const key = idKey(videoId, part);
    const [known] = this.index.lookUp(key);
    if (known) return known;
    await this.refresh(this.index.has(key) ? 0 : FRESH_MS);
    return this.index.lookUp(key)[0];
  }

  /** Another tool's file with this artist, title and length. */
  async findForeign(songs: Song[], seconds: number): Promise<Track | undefined> {
    await this.refresh(FRESH_MS);
    const candidates = songs.flatMap((song) => this.index.lookUp(nameKey(song)));
    return candidates.find(({ path }) => Math.abs(secondsOf(path) - seconds) <= SAME_LENGTH_SECONDS);
  }

  /** Every file that we wrote. */
  async ourTracks(): Promise<Track[]> {
    await this.index.refresh(true);
    return this.index.all().filter(({ ours }) => ours);
  }

  /** Runs a change with other processes kept out, and with the index true before and after. */
  change<Value>(work: WorkFolder, change: () => Promise<Value>): Promise<Value> {
    return withLock(work.lockFile, async () => {
      await this.refresh(0);
      try {
        return await change();
      } finally {
        this.refreshedAt = 1;
      }
    });
  }

  private async refresh(maxAgeMs: number): Promise<void> {
    if (Date.now() - this.refreshedAt < maxAgeMs) return;
    await this.index.refresh(this.refreshedAt === 0);
    this.refreshedAt = Date.now();
  }
}
