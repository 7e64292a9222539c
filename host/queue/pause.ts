import path from 'node:path';
import { z } from 'zod';
import { NETWORK_FAILURES, type Problem } from '../../shared/errors';
import type { Summary } from '../../shared/protocol/views';
import { ProblemShape } from '../../shared/tracks';
import { type Clock, wallClock } from '../system/clock';
import { appFolders } from '../system/folders';
import { StoredFile, type StoredValue } from '../system/stored-file';

/** Each refusal in a row waits longer. */
const REFUSED_SECONDS = [60, 300, 900, 1800, 3600];
const OFFLINE_SECONDS = [5, 15, 30, 60];

const PauseState = z.object({
  version: z.literal(1),
  byUser: z.boolean(),
  strikes: z.int(),
  hold: z.object({ problem: ProblemShape, until: z.number() }).optional(),
});
type PauseState = z.infer<typeof PauseState>;

/** Why the whole queue stands still: the user's wish, or a refusal or a full disk, which end by themselves. */
export class Pause {
  /** While the music is being moved. It is not stored, so a crash ends it. */
  isHeldBack = false;
  private state: PauseState;
  private isStored = true;

  /** Without a store, the pause ends with the process. */
  constructor(
    private readonly file: StoredValue<PauseState> | undefined,
    private readonly clock: Clock = wallClock,
  ) {
    this.state = file?.readIfSound() ?? { version: 1, byUser: false, strikes: 0 };
  }

  /** The one that all browsers share. */
  static stored(): Pause {
    return new Pause(new StoredFile(path.join(appFolders().data, 'pause.json'), PauseState));
  }

  get view(): Summary['pause'] {
    return this.state.byUser || this.isHeldBack ? {} : this.activeHold;
  }

  get activeHold(): PauseState['hold'] {
    const { hold } = this.state;
    return hold && hold.until > this.clock.now() ? hold : undefined;
  }

  /** Takes on what another browser's host has stored. */
  reload(): void {
    if (this.isStored) this.state = this.file?.readIfSound() ?? this.state;
  }

  /** A click may follow a solved captcha or a mended connection. A rate limit has to be sat out. */
  liftForClick(): void {
    const hold = this.activeHold;
    if (hold && hold.problem.code !== 'youtube.rate-limited') this.change({ hold: { ...hold, until: 0 } });
  }

  setByUser(byUser: boolean): void {
    this.change({ byUser, hold: byUser ? this.state.hold : undefined });
  }

  hold(problem: Problem): void {
    const { hold, strikes } = this.state;
    // Jobs that were already running report the same refusal.
    if (this.activeHold) return;
    const steps = NETWORK_FAILURES.includes(problem.code) ? OFFLINE_SECONDS : REFUSED_SECONDS;
    const strike = hold?.problem.code === problem.code ? strikes : 0;
    const seconds = steps[Math.min(strike, steps.length - 1)] as number;
    this.change({ strikes: strike + 1, hold: { problem, until: this.clock.now() + seconds * 1000 } });
  }

  noteSuccess(): void {
    if (this.state.hold && !this.view) this.change({ strikes: 0, hold: undefined });
  }

  private change(change: Partial<PauseState>): void {
    this.reload();
    this.state = { ...this.state, ...change };
    this.isStored = this.file?.writeIfPossible(this.state) ?? true;
  }
}
