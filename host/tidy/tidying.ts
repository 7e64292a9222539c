import type { Settings } from '../../shared/settings';
import type { Library } from '../library/library';
import type { Pictures } from './pictures';
import type { PlanLog } from './plan-log';

/** All that a phase of a tidy works with, while it holds the lock. */
export interface Tidying {
  library: Library;
  settings: Settings;
  /** An empty folder outside the library, for as long as the phase lasts. */
  scratch: string;
  plan: PlanLog;
  pictures: Pictures;
  signal: AbortSignal;
  /** Throws if the work was stopped, or another process has taken it over. Call it before each file. */
  assertGoingOn(): void;
}
