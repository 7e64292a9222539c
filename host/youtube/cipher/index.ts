import { messageOf, TunekeepError } from '../../../shared/errors';
import { decipherAddress } from './address';
import { type Attempt, attemptsAt, keyOf, labelOf } from './attempts';
import { readAccepted, writeAccepted } from './cache';
import { prepare, type Ready } from './prepare';
import type { Field } from './program';
import { type Build, currentPlayerId, type Fetched, fetchScript } from './scripts';

/** One way to unscramble media addresses. Only the media server can tell whether it is right. */
export interface Decipherer {
  /** The solver and the build, for the self-check. */
  label: string;
  /** Sent with the player request, so that addresses are scrambled for this very script. */
  timestamp: number;
  /** Throws `youtube.changed` if the address needs something that this one cannot solve. */
  decipher(url: string | undefined, signatureCipher?: string): Promise<URL>;
  /** Call when the media server has taken an address. This one is then offered first. */
  noteAccepted(): void;
}

/**
 * The ways to decipher, the likeliest first. Each is prepared only when it is asked for.
 * If there is none at all, the first step throws `youtube.changed`.
 * `pinnedId` is the setting; `recheck` asks YouTube again which player is current.
 */
export async function* decipherers(pinnedId: string, recheck = false): AsyncGenerator<Decipherer> {
  const playerId = pinnedId || (await currentPlayerId(recheck));
  const accepted = readAccepted();
  const rank = (attempt: Attempt): number => (keyOf(attempt) === accepted ? 0 : 1);
  const scripts: Partial<Record<Build, Promise<Fetched>>> = {};
  let hasOffered = false;
  const reasons = new Set<string>();
  for (const attempt of attemptsAt(playerId).sort((a, b) => rank(a) - rank(b))) {
    const prepared = await prepare(attempt, () => (scripts[attempt.build] ??= fetchScript(playerId, attempt.build)));
    if ('reason' in prepared) reasons.add(prepared.reason);
    else {
      hasOffered = true;
      yield deciphererOf(attempt, prepared);
    }
  }
  if (!hasOffered) {
    throw new TunekeepError('youtube.changed', `Player ${playerId} cannot be used: ${[...reasons].join('; ')}`);
  }
}

function deciphererOf(attempt: Attempt, { timestamp, answers, running }: Ready): Decipherer {
  const label = labelOf(attempt);
  async function solve(field: Field, value: string): Promise<string> {
    try {
      const solved = answers[field] && (await running.solve(field, value));
      if (!solved) throw new Error(`the ${field} value was not solved`);
      return solved;
    } catch (error) {
      throw new TunekeepError('youtube.changed', `The ${label} cannot be used: ${messageOf(error)}`);
    }
  }
  return {
    label,
    timestamp,
    decipher: (url, signatureCipher) => decipherAddress(url, signatureCipher, solve),
    noteAccepted: () => writeAccepted(attempt),
  };
}
