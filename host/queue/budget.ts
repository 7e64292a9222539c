import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../shared/errors';
import type { Progress } from '../../shared/tracks';
import { appFolders } from '../system/folders';
import { log } from '../system/log';
import { StoredFile } from '../system/stored-file';

const HOUR_MS = 3_600_000;
/** About what YouTube allows a guest. */
export const PER_HOUR = { videos: 300, playerRequests: 1000 };

const Spent = z.object({ version: z.literal(1), videos: z.array(z.number()), playerRequests: z.array(z.number()) });

/**
 * Takes one from the hourly budget that all Tunekeep processes share, or returns when there will be one to take.
 * `reserve` is left for others.
 */
export async function spend(kind: keyof typeof PER_HOUR, reserve = 0): Promise<number | undefined> {
  const file = new StoredFile(path.join(appFolders().data, 'budget.json'), Spent);
  try {
    return await file.exclusively(() => {
      const now = Date.now();
      const spent = file.readIfSound() ?? { version: 1, videos: [], playerRequests: [] };
      const recent = spent[kind].filter((at) => at > now - HOUR_MS && at <= now);
      const blocking = recent.at(reserve - PER_HOUR[kind]);
      if (blocking) return blocking + HOUR_MS;
      file.write({ ...spent, [kind]: [...recent, now] });
      return undefined;
    });
  } catch (error) {
    log(`could not count the budget: ${messageOf(error)}`);
    return undefined;
  }
}

export async function waitForPlayerRequest(
  onProgress: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<void> {
  for (let until = await spend('playerRequests'); until; until = await spend('playerRequests')) {
    onProgress({ phase: 'budget', until });
    await sleep(until - Date.now(), undefined, { signal });
  }
}
