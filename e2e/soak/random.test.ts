import { afterAll, test } from 'vitest';
import { playRandomly, type Tally } from '../library/random/play';

const SEEDS = Number(process.env.TUNEKEEP_SOAK_SEEDS ?? 100);
const ACTIONS = 40;
const tally: Tally = {};
afterAll(() => console.table(tally));

test.each(Array.from({ length: SEEDS }, (_, at) => 100 + at))(
  `${ACTIONS} random actions lose and double nothing, seed %i`,
  (seed) => playRandomly(seed, ACTIONS, tally),
  900_000,
);
