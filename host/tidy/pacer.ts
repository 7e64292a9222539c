import { type Problem, problemOf } from '../../shared/errors';
import { UNPACED_VIDEOS } from '../../shared/pacing';
import type { Pause } from '../queue/pause';
import { Blocked } from '../system/blocked';
import { type Clock, wallClock } from '../system/clock';

export interface Wait {
  until?: number;
  /** Absent when it is the hourly budget. */
  reason?: Problem;
}

export interface Pacing {
  paceSeconds: number;
  /** Takes a video from the hourly budget, or returns when there will be one. */
  spend(): Promise<number | undefined>;
  pause: Pick<Pause, 'activeHold' | 'hold' | 'noteSuccess' | 'reload'>;
  waitsOutRefusals: boolean;
  onWait(wait: Wait): void;
}

/** Asks YouTube about one video after another, with the gaps, the budget and the pauses of any run. */
export class Pacer {
  private asked = 0;
  private nextAt = 0;

  constructor(
    private readonly pacing: Pacing,
    private readonly signal: AbortSignal,
    private readonly clock: Clock = wallClock,
  ) {}

  async ask<Answer>(question: () => Promise<Answer>): Promise<Answer> {
    const { paceSeconds, spend, pause, waitsOutRefusals } = this.pacing;
    await this.sleepUntil(this.nextAt);
    for (let until = await spend(); until; until = await spend()) await this.wait({ until });
    // A little unevenness, as a person has.
    if (++this.asked >= UNPACED_VIDEOS) this.nextAt = this.clock.now() + paceSeconds * (1000 + Math.random() * 200);
    for (;;) {
      pause.reload();
      const hold = pause.activeHold;
      if (hold) await this.wait({ until: hold.until, reason: hold.problem });
      try {
        const answer = await question();
        pause.noteSuccess();
        return answer;
      } catch (error) {
        // Whoever is refused at once is still there to read why.
        if (!(error instanceof Blocked) || !waitsOutRefusals || this.asked === 1) throw error;
        pause.hold(problemOf(error));
      }
    }
  }

  private async wait(wait: Wait & { until: number }): Promise<void> {
    this.pacing.onWait(wait);
    await this.sleepUntil(wait.until);
    this.pacing.onWait({});
  }

  private async sleepUntil(time: number): Promise<void> {
    if (time > this.clock.now()) await this.clock.sleep(time - this.clock.now(), this.signal);
  }
}
