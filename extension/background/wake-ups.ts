import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import type { Summary } from '../../shared/protocol/views';
import type { HostPort } from './host-port';
import { showBadge } from './notifications';

/** The command line can add a followed list at any time, so we never look less often than this. */
const LONGEST_SLEEP_MS = 3_600_000;
const ORPHAN_WAIT_MS = 10_000;
const RECONNECT_DELAYS_MS = [300, 1000, 3000, 8000];

/** Starts the due checks of followed lists, and sets the alarm for the next. */
export async function checkFollows(host: HostPort): Promise<void> {
  await browser.alarms.create('follows', { when: Date.now() + LONGEST_SLEEP_MS });
  const next = (await host.request('check-follows', {})).result?.nextCheckAt;
  if (next && next < Date.now() + LONGEST_SLEEP_MS) await browser.alarms.create('follows', { when: next + 1000 });
}

/** Keeps the host running while the queue has work, across its own crashes and restarts of this worker. */
export class QueueKeeper {
  private hasWork: boolean | undefined;
  private failures = 0;

  constructor(
    private readonly host: HostPort,
    private readonly onLost: (problem: Problem) => void,
  ) {}

  note(summary: Summary): void {
    showBadge(summary);
    const hasWork = summary.pending > 0 && !(summary.pause && !summary.pause.problem);
    if (hasWork === this.hasWork) return;
    this.hasWork = hasWork;
    void browser.storage.local.set({ hasWork });
    // The alarm outlives this worker, and wakes the next one.
    void (hasWork ? browser.alarms.create('queue', { periodInMinutes: 1 }) : browser.alarms.clear('queue'));
  }

  noteProgress(): void {
    this.failures = 0;
  }

  /** Any request makes the host take up its stored queue. */
  async resume(): Promise<void> {
    if (this.hasWork ?? (await browser.storage.local.get('hasWork')).hasWork) {
      this.hasWork ??= true;
      const look = () => this.host.request('rows', { list: 'queue', offset: 0, limit: 0 });
      // An empty queue is believed only once the lock of a killed host has had time to go stale.
      if ((await look()).result?.summary.pending !== 0) return;
      await new Promise((resolve) => setTimeout(resolve, ORPHAN_WAIT_MS));
      const { result } = await look();
      if (result) this.note(result.summary);
    }
  }

  hostClosed(reason: Problem): void {
    if (!this.hasWork) return;
    const delay = RECONNECT_DELAYS_MS[this.failures++];
    if (delay) setTimeout(() => void this.resume(), delay);
    else this.onLost(reason);
  }
}
