import { type Problem, problemOf, TunekeepError } from '../../shared/errors';
import type { TransferView } from '../../shared/protocol/transfers';
import { explainDiskError } from '../system/disk-errors';

const MAX_SHOWN_FAILURES = 5;

/** A copy or a move. It outlasts the request that starts it, and the page asks how far it has come. */
export class Transfer {
  /** The one that runs, or that ran last. */
  static last: Transfer | undefined;
  readonly view: TransferView;
  readonly stopping = new AbortController();
  ended: Promise<void> = Promise.resolve();

  private constructor(kind: TransferView['kind'], folder: string) {
    this.view = { kind, folder, state: 'running', done: 0, of: 0, failed: 0, failures: [] };
  }

  static get isRunning(): boolean {
    return Transfer.last?.view.state === 'running';
  }

  static start(kind: TransferView['kind'], folder: string, work: (transfer: Transfer) => Promise<void>): void {
    if (Transfer.isRunning) throw new TunekeepError('transfer.busy');
    const transfer = new Transfer(kind, folder);
    Transfer.last = transfer;
    transfer.ended = transfer.run(work);
  }

  noteFailure(title: string, problem: Problem): void {
    if (this.view.failed++ < MAX_SHOWN_FAILURES) this.view.failures.push({ title, problem });
  }

  private async run(work: (transfer: Transfer) => Promise<void>): Promise<void> {
    try {
      await work(this);
      this.view.state = 'done';
    } catch (error) {
      this.view.state = 'stopped';
      if (!this.stopping.signal.aborted) this.view.problem = problemOf(explainDiskError(error));
    }
  }
}
