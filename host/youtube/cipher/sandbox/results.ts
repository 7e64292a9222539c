import type { Field } from '../program';
import type { Engine } from './engine';

/** Values of the usual form, on which a function shows what it does. */
export const SAMPLES: Record<Field, [string, string]> = {
  n: ['Kq3vXe8ZtB0mWn5hRc', 'p7GdL2-yUs9Aj_4fOxi'],
  signature: [
    'u4AJfQdSswRQIhAKx7Lm2Vb9TnYc0Ez5Hp-Gk8Wd3Uo6Ni1Ar_XjCqOtZvAiBg4MeFyPl=aD7sRh2Kw9JbS0nTm5Vc8Lx3Ef6Yu1Gz=IkQo',
    'Zr8AOq0QJwRgIeB5tHn1Wy6Dc3Mk_Fv9Ps2Xa7Lj4Ug0Ti-EbNhSmCdYxKlAiEAo3Vf8Rz=pG1wQ6uJ9eH2cO5yB7nD0kI4tM3sWa=vL6gXj',
  ],
};

/** Players catch their own errors, and then return the input: as it was, or behind a marker that keeps changing. */
export function isSolution(input: string, output: string | undefined): output is string {
  if (!output || !/^[\w=.+/-]{6,}$/.test(output) || output.startsWith('enhanced_except')) return false;
  const [before, after] = [input.toLowerCase(), output.toLowerCase()];
  return !after.includes(before) && !before.includes(after);
}

/** What a function makes of the samples, if it behaves like a transform: each gets its own result, every time. */
export function solveSamples(engine: Engine, field: Field, transform: string): [string, string] | undefined {
  const [one, other] = SAMPLES[field];
  const first = engine.call(transform, one);
  if (!isSolution(one, first)) return undefined;
  const second = engine.call(transform, other);
  if (!isSolution(other, second) || second === first) return undefined;
  return engine.call(transform, one) === first ? [first, second] : undefined;
}
