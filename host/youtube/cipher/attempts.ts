import { SOLVERS, type Solver } from './program';
import { BUILDS, type Build } from './scripts';

/** One solver at one build of a player. */
export interface Attempt {
  playerId: string;
  build: Build;
  solver: Solver;
}

export function attemptsAt(playerId: string): Attempt[] {
  return BUILDS.flatMap((build) => SOLVERS.map((solver) => ({ playerId, build, solver })));
}

/** Fit for a file name. */
export function keyOf({ playerId, build, solver }: Attempt): string {
  return `${playerId}.${build}.${solver}`;
}

export function labelOf({ playerId, build, solver }: Attempt): string {
  return `${solver} solver, ${build} build of player ${playerId}`;
}
