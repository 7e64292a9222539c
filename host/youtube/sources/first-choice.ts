import path from 'node:path';
import { z } from 'zod';
import { type Clock, wallClock } from '../../system/clock';
import { appFolders } from '../../system/folders';
import { StoredFile, type StoredValue } from '../../system/stored-file';

/** One success can be luck, and one failure the video's. */
const VIDEOS_IN_A_ROW = 3;
/** After this the usual order gets another chance, since it begins with the cheapest. */
const LEAD_MS = 3_600_000;

const Streak = z.object({ version: z.literal(2), name: z.string(), videoIds: z.array(z.string()), since: z.number() });
type Streak = z.infer<typeof Streak>;

/** Which of several ways goes first: the one that has served the last few videos, for a while. */
export class FirstChoice {
  constructor(
    private readonly store: StoredValue<Streak>,
    private readonly clock: Clock = wallClock,
  ) {}

  /** The one that all Tunekeep processes share. */
  static among(kind: 'route' | 'source'): FirstChoice {
    return new FirstChoice(new StoredFile(path.join(appFolders().cache, `${kind}.json`), Streak));
  }

  get name(): string | undefined {
    const streak = this.store.readIfSound();
    const isLeading =
      streak?.videoIds.length === VIDEOS_IN_A_ROW && Math.abs(this.clock.now() - streak.since) < LEAD_MS;
    return isLeading ? streak.name : undefined;
  }

  noteSuccess(name: string, videoId: string): void {
    // A success in the lead does not prolong it.
    if (this.name === name) return;
    const streak = this.store.readIfSound();
    const earlier = streak?.name === name ? streak.videoIds : [];
    const videoIds = [...new Set([...earlier, videoId])].slice(-VIDEOS_IN_A_ROW);
    this.store.writeIfPossible({ version: 2, name, videoIds, since: this.clock.now() });
  }

  noteFailure(name: string): void {
    const streak = this.store.readIfSound();
    if (streak?.name === name && streak.videoIds.length) this.store.writeIfPossible({ ...streak, videoIds: [] });
  }
}
