import path from 'node:path';
import { z } from 'zod';
import { appFolders } from '../system/folders';
import { StoredFile, type StoredValue } from '../system/stored-file';

const MAX_REMEMBERED = 1000;

const Refused = z.object({ version: z.literal(1), videoIds: z.array(z.string()) });
type Refused = z.infer<typeof Refused>;

/** The videos that YouTube refused to earlier processes. They are asked last, so that each run gets further than the one before. */
export class RefusedBefore {
  /** By how long ago, the longest first. */
  private readonly ranks: Map<string, number>;

  constructor(
    private readonly file: StoredValue<Refused> = new StoredFile(
      path.join(appFolders().cache, 'refused.json'),
      Refused,
    ),
  ) {
    this.ranks = new Map(file.readIfSound()?.videoIds.map((videoId, rank) => [videoId, rank]));
  }

  *inTurn<Job extends { videoId: string | null }>(jobs: Iterable<Job>): Generator<Job> {
    const rankOf = ({ videoId }: Job): number | undefined => this.ranks.get(videoId ?? '');
    const last: Job[] = [];
    for (const job of jobs) {
      if (rankOf(job) === undefined) yield job;
      else last.push(job);
    }
    yield* last.sort((a, b) => (rankOf(a) ?? 0) - (rankOf(b) ?? 0));
  }

  noteRefused(videoId: string): void {
    this.change((others) => [...others, videoId], videoId);
  }

  noteServed(videoId: string): void {
    this.ranks.delete(videoId);
    if (this.file.readIfSound()?.videoIds.includes(videoId)) this.change((others) => others, videoId);
  }

  private change(change: (others: string[]) => string[], videoId: string): void {
    const others = (this.file.readIfSound()?.videoIds ?? []).filter((other) => other !== videoId);
    this.file.writeIfPossible({ version: 1, videoIds: change(others).slice(-MAX_REMEMBERED) });
  }
}
