import { messageOf } from '../../../shared/errors';
import { log } from '../../system/log';
import { type Attempt, keyOf, labelOf } from './attempts';
import { readOutcome, writeOutcome } from './cache';
import { type Answers, Program, type Solver } from './program';
import { RunningProgram } from './sandbox/running-program';
import { Thread } from './sandbox/thread';
import type { Fetched } from './scripts';

/** How long the knowledge that a script defeats a solver is kept before trying again. */
const FAILURE_MS = 600_000;

export interface Ready {
  timestamp: number;
  answers: Answers;
  running: RunningProgram;
}
type Prepared = Ready | { reason: string; until: number };

const known = new Map<string, Promise<Prepared>>();

/** Does an attempt's work once for all saves: in this process by memory, and in later ones through the cache. */
export async function prepare(attempt: Attempt, fetchScript: () => Promise<Fetched>): Promise<Prepared> {
  const key = keyOf(attempt);
  // A forgotten program's thread ends by itself once it is idle.
  for (const other of known.keys()) if (!other.startsWith(`${attempt.playerId}.`)) known.delete(other);
  const earlier = known.get(key);
  if (earlier) {
    const prepared = await earlier;
    if ('running' in prepared || prepared.until > Date.now()) return prepared;
    if (known.get(key) === earlier) known.delete(key);
  }
  const preparing = known.get(key) ?? prepareAnew(attempt, fetchScript);
  known.set(key, preparing);
  preparing.catch(() => known.delete(key));
  // Awaited here, so that the caller who holds the script is the first to go on to the next solver.
  return await preparing;
}

async function prepareAnew(attempt: Attempt, fetchScript: () => Promise<Fetched>): Promise<Prepared> {
  const cached = readOutcome(attempt);
  if (cached && 'reason' in cached) return cached;
  if (cached) {
    return {
      timestamp: cached.program.timestamp,
      answers: cached.answers,
      running: new RunningProgram(cached.program),
    };
  }
  const fetched = await fetchScript();
  // The next request may well succeed, so this is not remembered.
  if ('reason' in fetched) return { reason: fetched.reason, until: 0 };

  let running: RunningProgram | undefined;
  try {
    const program = await readScript(attempt.solver, fetched.script);
    running = new RunningProgram(program);
    const answers = await running.answers();
    // Every address has an `n`, but not every one has a signature.
    if (!answers.n) throw new Error('nothing in it solves n');
    writeOutcome(attempt, { program, answers });
    return { timestamp: program.timestamp, answers, running };
  } catch (error) {
    running?.stop();
    const failure = { reason: messageOf(error).slice(0, 200), until: Date.now() + FAILURE_MS };
    log(`${labelOf(attempt)}: ${failure.reason}`);
    writeOutcome(attempt, failure);
    return failure;
  }
}

/** In a thread that is not used again, since the syntax tree takes far more memory than the program. */
async function readScript(solver: Solver, script: string): Promise<Program> {
  const thread = new Thread();
  try {
    return Program.parse(await thread.run({ kind: 'read', solver, script }));
  } finally {
    thread.end();
  }
}
