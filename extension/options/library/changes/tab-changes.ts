import type { Problem } from '../../../../shared/errors';
import type { Corrected } from '../../../../shared/protocol/library';
import type { Outcome } from '../../../../shared/protocol/messages';
import { t } from '../../../ui/text';
import { tracksText } from '../../../ui/wording';
import { readDraft, storeDraft } from '../../use-draft';
import { changeInBatches, type Report, undoInBatches, type Work } from './batches';

const MAX_UNDOABLE = 100;
const DRAFT = 'changes';

export interface Undoable {
  changeId: string;
  text: string;
  count: number;
}

/** `paths` is given when files have been changed, and has those that the lists knew them by. */
type Listener = (paths?: string[]) => void;

/** The changes that this tab makes, and taking them back, the last first. They go on while another page is shown. */
class TabChanges {
  /** Present while several tracks are being changed. */
  progress?: { done: number; of: number };
  /** What the last action has to say, beyond the change that it made. */
  report?: Report & { text?: string };
  private made = readDraft<Undoable[]>(DRAFT, []);
  /** Stored as cut off, which they are if the tab is loaded again. */
  private readonly underWay = new Set<Undoable>();
  /** A path or a change's id. Each has one action at a time. */
  private readonly busyWith = new Set<string>();
  private readonly listeners = new Set<Listener>();
  private stops = 0;

  get undoable(): Undoable | undefined {
    return this.made.at(-1);
  }

  /** Returns the function that stops listening. */
  listen(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Returns the first failure. */
  async change(
    paths: string[],
    send: (some: string[], changeId: string) => Promise<Outcome<Corrected>>,
    textFor: (count: number) => string,
  ): Promise<Problem | undefined> {
    const changeId = crypto.randomUUID();
    const cutOff = { changeId, text: t('cutOff', tracksText(paths.length)), count: paths.length };
    this.underWay.add(cutOff);
    this.keep(this.made);
    const report = await this.perform(paths[0] ?? '', paths.length, (work) =>
      changeInBatches(paths, (some) => send(some, changeId), work),
    );
    this.underWay.delete(cutOff);
    const { count = 0, failures = [] } = report ?? {};
    if (report) this.report = count || failures.length ? report : { ...report, text: t('nothingChanged') };
    this.keep(count ? [...this.made, { changeId, text: textFor(count), count }] : this.made);
    return failures[0]?.problem;
  }

  async takeBack(steps: { changeId: string; stepId?: string }[], count: number): Promise<void> {
    const subject = `${steps[0]?.changeId} ${steps[0]?.stepId}`;
    const report = await this.perform(subject, count, (work) => undoInBatches(steps, work));
    if (!report) return;
    this.report = report.count ? { ...report, text: t('takenBack', tracksText(report.count)) } : report;
    // A change stays on offer for as long as any of it is left.
    const left = (change: Undoable): number => {
      const { undone = 0, isSpent = false } = report.changes?.[change.changeId] ?? {};
      return isSpent ? 0 : change.count - undone;
    };
    this.keep(this.made.map((each) => ({ ...each, count: left(each) })).filter((each) => each.count > 0));
  }

  stop(): void {
    this.stops++;
  }

  dismiss(): void {
    this.report = undefined;
    this.keep([]);
  }

  private async perform(
    subject: string,
    of: number,
    action: (work: Work) => Promise<Report>,
  ): Promise<Report | undefined> {
    if (this.busyWith.has(subject)) return undefined;
    this.busyWith.add(subject);
    const { stops } = this;
    const onProgress = (done: number, paths: string[] = []): void => {
      if (of > 1) this.progress = { done, of };
      this.tell(done > 0 ? paths : undefined);
    };
    onProgress(0);
    const report = await action({ isStopped: () => this.stops > stops, onProgress });
    this.busyWith.delete(subject);
    if (of > 1) this.progress = undefined;
    return report;
  }

  private keep(made: Undoable[]): void {
    this.made = made.slice(-MAX_UNDOABLE);
    storeDraft(DRAFT, [...this.made, ...this.underWay]);
    this.tell();
  }

  private tell(paths?: string[]): void {
    for (const listener of this.listeners) listener(paths);
  }
}

export const tabChanges = new TabChanges();
