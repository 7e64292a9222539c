import path from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../shared/errors';
import { PER_HOUR } from '../../shared/pacing';
import type { Progress } from '../../shared/tracks';
import { type Clock, wallClock } from '../system/clock';
import { appFolders } from '../system/folders';
import { log } from '../system/log';
import { StoredFile, type StoredValue } from '../system/stored-file';

const HOUR_MS = 3_600_000;

const Spent = z.object({ version: z.literal(1), videos: z.array(z.number()), playerRequests: z.array(z.number()) });
type Spent = z.infer<typeof Spent>;

/** The requests of the last hour, which all Tunekeep processes count together. */
export class Budget {
  constructor(
    private readonly store: StoredValue<Spent> = new StoredFile(path.join(appFolders().data, 'budget.json'), Spent),
    private readonly clock: Clock = wallClock,
  ) {}

  /** Takes one, or returns when there will be one to take. `reserve` is left for others. */
  async spend(kind: keyof typeof PER_HOUR, reserve = 0): Promise<number | undefined> {
    try {
      return await this.store.exclusively(() => {
        const now = this.clock.now();
        const spent = this.store.readIfSound() ?? { version: 1, videos: [], playerRequests: [] };
        const recent = spent[kind].filter((at) => at > now - HOUR_MS && at <= now);
        const blocking = recent.at(reserve - PER_HOUR[kind]);
        if (blocking) return blocking + HOUR_MS;
        this.store.write({ ...spent, [kind]: [...recent, now] });
        return undefined;
      });
    } catch (error) {
      log(`could not count the budget: ${messageOf(error)}`);
      return undefined;
    }
  }

  async waitForPlayerRequest(onProgress: (progress: Progress) => void, signal: AbortSignal): Promise<void> {
    for (let until = await this.spend('playerRequests'); until; until = await this.spend('playerRequests')) {
      onProgress({ phase: 'budget', until });
      await this.clock.sleep(until - this.clock.now(), signal);
    }
  }
}
