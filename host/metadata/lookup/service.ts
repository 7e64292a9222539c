import { messageOf } from '../../../shared/errors';
import { type Clock, realClock } from '../../system/clock';
import type { Loaded } from '../../system/http/load';
import { TooSlow } from './deadline';

/** A longer wait is not worth holding up a save for. */
const MAX_RETRY_WAIT_MS = 2000;
const DEFAULT_REST_MS = 30_000;
const MAX_REST_MS = 3_600_000;
const FAILURES_BEFORE_REST = 3;

type Request = (signal: AbortSignal) => Promise<Loaded>;

/** HTTP 429 or 503. */
export class ServiceBusy extends Error {}

/** Paces the requests to one service, and leaves it alone while it is busy or down. */
export class Service {
  private nextAt = 0;
  private restUntil = 0;
  private failures = 0;
  private lastFailure: unknown;

  constructor(
    readonly name: string,
    private readonly gapMs: number,
    private readonly clock: Clock = realClock,
  ) {}

  /** The body of a 200, or nothing for a 404. Anything else throws. */
  async load(request: Request, signal: AbortSignal): Promise<Buffer | undefined> {
    let answer = await this.send(request, signal);
    if (isBusy(answer) && waitOf(answer) <= MAX_RETRY_WAIT_MS) {
      this.nextAt = Math.max(this.nextAt, this.clock.now() + waitOf(answer));
      answer = await this.send(request, signal);
    }
    if (answer.status === 200 || answer.status === 404) {
      this.failures = 0;
      return answer.status === 200 ? answer.body : undefined;
    }
    if (isBusy(answer)) this.rest(waitOf(answer));
    const failure = new (isBusy(answer) ? ServiceBusy : Error)(`${this.name} answered HTTP ${answer.status}`);
    this.countFailure(failure);
    throw failure;
  }

  /** As `load`, with the body read as JSON and then by `parse`, which throws on the wrong shape. */
  async read<Value>(
    request: Request,
    parse: (json: unknown) => Value,
    signal: AbortSignal,
  ): Promise<Value | undefined> {
    const body = await this.load(request, signal);
    try {
      return body && parse(JSON.parse(body.toString()));
    } catch (cause) {
      // The parser's own message would quote the answer.
      throw new Error(`${this.name} gave an answer that cannot be read`, { cause });
    }
  }

  private async send(request: Request, signal: AbortSignal): Promise<Loaded> {
    const { clock } = this;
    while (clock.now() < this.nextAt) await clock.sleep(this.nextAt - clock.now(), signal);
    if (clock.now() < this.restUntil)
      throw new Error(`${this.name} is busy or down, and is not asked for a while`, { cause: this.lastFailure });
    this.nextAt = clock.now() + this.gapMs;
    try {
      return await request(signal);
    } catch (error) {
      if (!signal.aborted || signal.reason instanceof TooSlow) this.countFailure(error);
      signal.throwIfAborted();
      // A plain error, because the network's own would pause the queue.
      throw new Error(`${this.name} could not be read: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  /** Without a rest, every track of a long list would wait out the deadline. */
  private countFailure(failure: unknown): void {
    this.lastFailure = failure;
    this.failures += 1;
    if (this.failures >= FAILURES_BEFORE_REST) this.rest(DEFAULT_REST_MS);
  }

  private rest(ms: number): void {
    this.restUntil = Math.max(this.restUntil, this.clock.now() + Math.min(ms, MAX_REST_MS));
  }
}

function isBusy({ status }: Loaded): boolean {
  return status === 429 || status === 503;
}

/** Retry-After holds seconds or a date. */
function waitOf({ retryAfter = '' }: Loaded): number {
  const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return Number.isNaN(ms) ? DEFAULT_REST_MS : Math.max(ms, 0);
}
