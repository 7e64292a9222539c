import { randomUUID } from 'node:crypto';
import { type Problem, problemOf } from '../../shared/errors';
import { parseLink, type Target } from '../../shared/links';
import type { JobState } from '../../shared/protocol/views';
import type { ListItem, Progress, TrackResult } from '../../shared/tracks';
import type { FollowToStart, LinkRequest, RunEvent, RunHeader } from './run-format';

/** A longer list waits for the user's yes. */
const ASK_ABOVE = 100;

/** One source, and how far reading it has come. */
export interface Origin extends LinkRequest {
  index: number;
  target?: Target;
  title?: string;
  statedCount?: number;
  found: number;
  isListed: boolean;
  /** Every video of the list, in order and with repeats, once it has been read. */
  order?: string[];
}

/** One video to save; or, without a video id, a link that could not be read. */
export interface Job {
  key: string;
  runId: string;
  origin: Origin;
  videoId: string | null;
  item?: ListItem;
  title: string;
  state: JobState;
  results: TrackResult[];
  progress?: Progress;
}

export const isOpen = ({ state }: Pick<Job, 'state'>): boolean => state === 'waiting' || state === 'working';

export const needsSignedInTab = ({ state, results }: Job): boolean =>
  state === 'failed' && results[0]?.error?.code === 'tab.signed-in';

export type RunChoices = Partial<Pick<RunHeader, 'title' | 'asksFirst' | 'chooses'>>;

export function newRun(sources: LinkRequest[], choices: RunChoices, createdAt: number): Run {
  const id = `${createdAt}-${randomUUID().slice(0, 8)}`;
  return new Run({ version: 1, id, createdAt, asksFirst: false, ...choices, sources });
}

/** Everything that one click, command or check asked for. Its state follows from its events alone. */
export class Run {
  readonly origins: Origin[];
  readonly jobs = new Map<string, Job>();
  /** Jobs that have yet to start, in order. */
  readonly waiting = new Set<Job>();
  openJobs = 0;
  isConfirmed: boolean;
  /** Cancelled before it was allowed to start, so that it must leave nothing behind. */
  isDeclined = false;
  /** The videos of its lists that are not to be saved. */
  readonly passedOver = new Map<string, ListItem>();
  private isSignedInTabAllowed = false;
  private chosenIds: Set<string> | undefined;

  constructor(readonly header: RunHeader) {
    this.isConfirmed = !header.asksFirst;
    this.origins = header.sources.map((source, index) => ({ ...source, index, found: 0, isListed: false }));
    for (const origin of this.origins) this.readLink(origin);
  }

  get id(): string {
    return this.header.id;
  }

  /** Anything but one video on its own. */
  get isList(): boolean {
    const [first] = this.origins;
    return this.origins.length !== 1 || Boolean(first?.target && first.target.kind !== 'video');
  }

  /** One click may use the account in a tab. Many videos in a row can get it banned, so they need a yes. */
  get mayUseSignedInTab(): boolean {
    return !this.isList || this.isSignedInTabAllowed;
  }

  get onlyJob(): Job | undefined {
    return this.isList ? undefined : [...this.jobs.values()][0];
  }

  get isListed(): boolean {
    return this.origins.every(({ isListed, follow }) => isListed || follow);
  }

  /** The lists that it has yet to start following. */
  get followsToStart(): FollowToStart[] {
    return this.origins.flatMap(({ isListed, follow }) => (follow && !isListed ? [follow] : []));
  }

  get isDone(): boolean {
    return this.openJobs === 0 && this.origins.every(({ isListed }) => isListed);
  }

  get expectedCount(): number {
    const unread = ({ isListed, statedCount = 0, found }: Origin): number =>
      isListed || this.chosenIds ? 0 : Math.max(0, statedCount - found);
    return this.origins.reduce((sum, origin) => sum + unread(origin), this.jobs.size);
  }

  get needsConfirmation(): boolean {
    if (this.isConfirmed || this.isDone) return false;
    if (this.followsToStart.some(({ outsideFolder }) => outsideFolder)) return true;
    return Boolean(this.header.chooses && this.isList) || this.expectedCount > ASK_ABOVE;
  }

  /** Saving starts as soon as it is clear that there is nothing to ask. */
  get mayStart(): boolean {
    return (
      this.isConfirmed ||
      (!this.needsConfirmation &&
        this.origins.every(({ isListed, statedCount, follow }) => isListed || statedCount || follow))
    );
  }

  apply(event: RunEvent): void {
    if (event.type === 'confirmed') this.confirm(event.only);
    else if (event.type === 'done') this.finish(event.key, event.results, event.title);
    else if (event.type === 'cancelled') this.cancel(event.key);
    else if (event.type === 'retried') this.retry(event.key);
    else if (event.type === 'allowed-signed-in-tab') this.allowSignedInTab();
    else {
      const origin = this.origins[event.source];
      if (!origin) return;
      if (event.type === 'listed') return this.endListing(origin, event.order, event.problem);
      origin.title ??= event.title;
      origin.statedCount ??= event.statedCount;
      for (const item of event.passedOver ?? []) this.passedOver.set(item.videoId, item);
      for (const item of event.items) {
        if (this.chosenIds?.has(item.videoId) === false) this.passedOver.set(item.videoId, item);
        else this.addJob(origin, item.videoId, item);
      }
    }
  }

  /** A source has one job for each video, and one more for each further place that albums give it. */
  keyOf({ index }: Origin, videoId: string, item?: ListItem): string {
    const key = `${index}:${videoId}`;
    const first = this.jobs.get(key)?.item?.album;
    const placeOf = (album: ListItem['album']): string =>
      `${album?.track}/${album?.trackCount}:${album?.edition}:${album?.name?.slice(0, 60)}`;
    return first && item?.album && placeOf(first) !== placeOf(item.album) ? `${key}:${placeOf(item.album)}` : key;
  }

  setState(job: Job, state: JobState): void {
    this.openJobs -= Number(isOpen(job));
    job.state = state;
    job.progress = undefined;
    this.openJobs += Number(isOpen(job));
    if (state === 'waiting') this.waiting.add(job);
    else this.waiting.delete(job);
  }

  /** A job that has to be tried again keeps its place in the list. */
  putFirst(job: Job): void {
    const others = [...this.waiting];
    this.waiting.clear();
    this.setState(job, 'waiting');
    for (const other of others) this.waiting.add(other);
  }

  private confirm(only: string[] | undefined): void {
    if (this.isConfirmed) return;
    this.isConfirmed = true;
    this.isDeclined = false;
    this.chosenIds = only && new Set(only);
    for (const job of this.waiting) {
      if (this.chosenIds?.has(job.videoId as string) !== false) continue;
      this.setState(job, 'cancelled');
      this.jobs.delete(job.key);
      if (job.item) this.passedOver.set(job.item.videoId, job.item);
    }
  }

  private allowSignedInTab(): void {
    this.isSignedInTabAllowed = true;
    for (const job of this.jobs.values()) if (needsSignedInTab(job)) this.setState(job, 'waiting');
  }

  private readLink(origin: Origin): void {
    try {
      origin.target = origin.problem ? undefined : parseLink(origin.link, origin.options?.noPlaylist);
    } catch (error) {
      const { code, message } = problemOf(error);
      origin.problem = { code, message: origin.line ? `Line ${origin.line}: ${message}` : message };
    }
    if (origin.target?.kind === 'video') this.addJob(origin, origin.target.id);
    if (!origin.target || origin.target.kind === 'video') this.endListing(origin, undefined, origin.problem);
  }

  private addJob(origin: Origin, videoId: string, item?: ListItem): void {
    const key = this.keyOf(origin, videoId, item);
    if (this.jobs.has(key)) return;
    const job: Job = {
      key,
      runId: this.id,
      origin,
      videoId,
      item,
      title: item?.title ?? '',
      state: 'cancelled',
      results: [],
    };
    this.jobs.set(key, job);
    origin.found++;
    this.setState(job, 'waiting');
  }

  private endListing(origin: Origin, order: string[] | undefined, error: Problem | undefined): void {
    Object.assign(origin, { isListed: true, order, problem: error });
    if (!error) return;
    const key = `${origin.index}:link`;
    const results: TrackResult[] = [{ videoId: null, link: origin.link, status: 'failed', error }];
    this.jobs.set(key, {
      key,
      runId: this.id,
      origin,
      videoId: null,
      title: origin.title ?? origin.link,
      state: 'failed',
      results,
    });
  }

  private finish(key: string, results: TrackResult[], title: string | undefined): void {
    const job = this.jobs.get(key);
    if (!job) return;
    job.results = results;
    job.title = title ?? job.title;
    this.setState(job, (results.find(({ status }) => status !== 'skipped') ?? results[0])?.status ?? 'skipped');
    // It had begun before the yes.
    if (this.isSignedInTabAllowed && needsSignedInTab(job)) this.setState(job, 'waiting');
  }

  private chosen(key: string | undefined): Job[] {
    return key ? [this.jobs.get(key) ?? []].flat() : [...this.jobs.values()];
  }

  private cancel(key: string | undefined): void {
    if (!key && !this.mayStart) this.isDeclined = true;
    for (const job of this.chosen(key)) if (isOpen(job)) this.setState(job, 'cancelled');
    if (!key) for (const origin of this.origins) origin.isListed = true;
  }

  /** Without a key, every failure. */
  private retry(key: string | undefined): void {
    for (const job of this.chosen(key)) {
      if (job.state !== 'failed' && !(key && job.state === 'cancelled')) continue;
      if (job.videoId) this.setState(job, 'waiting');
      else if (job.origin.target) {
        this.jobs.delete(job.key);
        Object.assign(job.origin, { isListed: false, problem: undefined });
      }
    }
  }
}
