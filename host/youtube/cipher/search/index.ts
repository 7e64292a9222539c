import type { Field, Program } from '../program';
import { Engine } from '../sandbox/engine';
import { solveSamples } from '../sandbox/results';
import { type Call, callsIn } from './calls';
import { PROBE_HELPERS, PROBES, type Probe } from './probes';
import { topLevelOf } from './top-level';

/** More than any one find weighs, so the search for a field ends when two or three agree. */
const CONFIRMED_WEIGHT = 3;
/** A probe is given up after this many calls that had to be stopped. */
const MAX_OVERRUNS = 40;
const TIMESTAMP = [/\bsignatureTimestamp["']?\s*[:=]\s*(\d{5,}|\d+E\d)\b/, /\bsts["']?\s*[:=]\s*["']?(\d{5,})\b/];

/** Tunekeep's solver: runs the whole script, and finds the transforms by what its functions do. */
export async function searchScript(script: string): Promise<Program> {
  const timestamp = Number(TIMESTAMP.map((pattern) => pattern.exec(script)?.[1]).find(Boolean));
  if (!timestamp) throw new Error('it states no timestamp');
  const topLevel = topLevelOf(script);
  const calls = callsIn(script, topLevel);
  const statements = [PROBE_HELPERS, ...topLevel.statements];

  const finds = { n: new Finds('n'), signature: new Finds('signature') };
  let engine: Engine | undefined;
  for (const [field, probe] of PROBES) {
    if (finds[field].isSettled) continue;
    engine ??= await Engine.load(statements);
    try {
      finds[field].search(engine, probe, calls);
    } catch {
      // Some call has wrecked the engine itself. What was found stands, and the next probe gets a new one.
      engine = undefined;
    }
  }
  return { timestamp, statements, transforms: { n: finds.n.ranked(), signature: finds.signature.ranked() } };
}

/** The transforms that were found for one field, grouped by the answers that they give. */
class Finds {
  isSettled = false;
  private readonly groups = new Map<string, { weight: number; transforms: string[] }>();

  constructor(private readonly field: Field) {}

  search(engine: Engine, probe: Probe, calls: Call[]): void {
    // A second opinion is not worth slow calls.
    const overrunLimit = engine.overruns + (this.groups.size > 0 ? 1 : MAX_OVERRUNS);
    // All calls are tried even after a find, which may have worked only through what an earlier call left behind.
    for (const call of calls.filter(probe.suits)) {
      const transform = probe.transform(call);
      const answers = solveSamples(engine, this.field, transform);
      if (answers && probe.accepts?.(answers[0]) !== false) this.add(answers.join(), transform, probe.weight);
      if (engine.overruns >= overrunLimit) return;
    }
  }

  ranked(): string[] {
    return [...this.groups.values()].sort((a, b) => b.weight - a.weight).flatMap(({ transforms }) => transforms);
  }

  private add(answers: string, transform: string, weight: number): void {
    const group = this.groups.get(answers) ?? { weight: 0, transforms: [] };
    group.weight += weight;
    group.transforms.push(transform);
    this.groups.set(answers, group);
    this.isSettled ||= group.weight >= CONFIRMED_WEIGHT;
  }
}
