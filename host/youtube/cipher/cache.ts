import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { appFolders } from '../../system/folders';
import { StoredFile } from '../../system/stored-file';
import { type Attempt, keyOf } from './attempts';
import { Answers, Program } from './program';

const Outcome = z.union([
  z.object({ program: Program, answers: Answers }),
  z.object({ reason: z.string(), until: z.number() }),
]);
/** What an attempt came to. A failure lapses, since a busy machine or an older release may have caused it. */
export type Outcome = z.infer<typeof Outcome>;

/** Raise the version whenever a solver would make a different program of the same script. */
const StoredOutcome = z.object({ version: z.literal(1), outcome: Outcome });
const Accepted = z.object({ version: z.literal(2), accepted: z.string() });

const outcomeFolder = (): string => path.join(appFolders().cache, 'players');
const outcomeFile = (attempt: Attempt): StoredFile<z.infer<typeof StoredOutcome>> =>
  new StoredFile(path.join(outcomeFolder(), `${keyOf(attempt)}.json`), StoredOutcome);
const acceptedFile = (): StoredFile<z.infer<typeof Accepted>> =>
  new StoredFile(path.join(appFolders().cache, 'player.json'), Accepted);

export function readOutcome(attempt: Attempt): Outcome | undefined {
  const outcome = outcomeFile(attempt).readIfSound()?.outcome;
  return outcome && 'until' in outcome && outcome.until < Date.now() ? undefined : outcome;
}

/** Only one player is kept, since each program is megabytes and players change every few days. */
export function writeOutcome(attempt: Attempt, outcome: Outcome): void {
  outcomeFile(attempt).writeIfPossible({ version: 1, outcome });
  try {
    for (const name of readdirSync(outcomeFolder())) {
      if (!name.startsWith(`${attempt.playerId}.`)) rmSync(path.join(outcomeFolder(), name), { force: true });
    }
  } catch {
    // What cannot be cleared only takes up room.
  }
}

/** The key of the attempt whose address the media server last took. */
export function readAccepted(): string | undefined {
  return acceptedFile().readIfSound()?.accepted;
}

export function writeAccepted(attempt: Attempt): void {
  if (readAccepted() !== keyOf(attempt)) acceptedFile().writeIfPossible({ version: 2, accepted: keyOf(attempt) });
}
