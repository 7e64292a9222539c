import { randomUUID } from 'node:crypto';
import { type Problem, problemOf } from '../../shared/errors';
import { parseLink } from '../../shared/links';
import type { ListItem, TrackResult } from '../../shared/tracks';
import { type Job, needsSignedInTab, type Origin } from './job';
import { JobSet } from './job-set';
import type { FollowToStart, LinkRequest, RunEvent, RunHeader } from './run-format';
import type { SearchedRow } from './songs/format';
import { jobOfRow } from './songs/jobs';
import { SongList } from './songs/song-list';
import { cancel, resume, retry } from './stopping';

/** A longer list waits for the user's yes, unless its run names another number. */
const ASK_ABOVE = 100;

export type RunChoices = Partial<Pick<RunHeader, 'title' | 'asksFirst' | 'askAbove' | 'chooses' | 'choosesLists'>>;

export function newRun(sources: LinkRequest[], choices: RunChoices, createdAt: number): Run {
  const id = `${createdAt}-${randomUUID().slice(0, 8)}`;
  const version = sources.some(({ rows }) => rows) ? 2 : 1;
  return new Run({ version, id, createdAt, asksFirst: false, ...choices, sources });
}

/** Everything that one click, command or check asked for. Its state follows from its events alone. */
export class Run extends JobSet {
  readonly origins: Origin[];
  isConfirmed: boolean;
  /** Cancelled before it was allowed to start, so that it must leave nothing behind. */
  isDeclined = false;
  /** The videos of its lists that are not to be saved. */
  readonly passedOver = new Map<string, ListItem>();
  /** It has songs that are known only by name, which the user always sees before they are saved. */
  readonly hasSongs: boolean;
  /** Since the user's yes. It may then be older than another import of its lists. */
  wasRetried = false;
  private hasChosenLists = false;
  private isSignedInTabAllowed = false;
  private chosenIds: Set<string> | undefined;

  constructor(readonly header: RunHeader) {
    super();
    this.isConfirmed = !header.asksFirst;
    this.origins = header.sources.map((source, index) => ({ ...source, index, found: 0, isListed: false }));
    for (const origin of this.origins) {
      if (origin.rows) this.readRows(origin, new SongList(origin.rows));
      else this.readLink(origin);
    }
    this.hasSongs = this.origins.some(({ songList }) => songList?.size);
  }

  get id(): string {
    return this.header.id;
  }

  /** Anything but one video on its own. */
  get isList(): boolean {
    const [first] = this.origins;
    const isFromFile = first?.rows && !first.isAlone;
    return this.origins.length !== 1 || Boolean(isFromFile || (first?.target && first.target.kind !== 'video'));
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

  get needsListChoice(): boolean {
    return Boolean(this.header.choosesLists) && !this.hasChosenLists && this.needsConfirmation;
  }

  get isDone(): boolean {
    if (this.hasSongs && !this.isConfirmed && !this.isDeclined) return false;
    return this.openJobs === 0 && this.origins.every(({ isListed }) => isListed);
  }

  get expectedCount(): number {
    const unread = ({ isListed, statedCount = 0, found }: Origin): number =>
      isListed || this.chosenIds ? 0 : Math.max(0, statedCount - found);
    return this.origins.reduce((sum, origin) => sum + unread(origin), this.jobs.size);
  }

  /** How many of its lists' videos the user has left unticked. */
  get unchosenCount(): number {
    return this.chosenIds ? this.passedOver.size : 0;
  }

  get needsConfirmation(): boolean {
    if (this.isConfirmed || this.isDone) return false;
    if (this.hasSongs || this.followsToStart.some(({ outsideFolder }) => outsideFolder)) return true;
    return Boolean(this.header.chooses && this.isList) || this.expectedCount > (this.header.askAbove ?? ASK_ABOVE);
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
    else if (event.type === 'chose-lists') this.chooseLists(new Set(event.sources));
    else if (event.type === 'done') this.finish(event.key, event.results, event.title);
    else if (event.type === 'cancelled') cancel(this, event.key);
    else if (event.type === 'retried') retry(this, event.key);
    else if (event.type === 'resumed') resume(this);
    else if (event.type === 'allowed-signed-in-tab') this.allowSignedInTab();
    else {
      const origin = this.origins[event.source];
      if (!origin) return;
      if (event.type === 'listed') return this.endListing(origin, event.order, event.problem);
      if (event.type === 'searched') return this.noteSearched(origin, event.rows);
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

  private confirm(only: string[] | undefined): void {
    if (this.isConfirmed) return;
    this.isConfirmed = true;
    this.isDeclined = false;
    this.chosenIds = only && new Set(only);
    for (const { songList } of this.origins) songList?.noteChoice(this.chosenIds);
    for (const job of this.waiting) {
      if (this.chosenIds?.has(job.videoId as string) !== false) continue;
      this.setState(job, 'cancelled');
      this.jobs.delete(job.key);
      if (job.item) this.passedOver.set(job.item.videoId, job.item);
    }
  }

  private chooseLists(chosen: Set<number>): void {
    if (!this.needsListChoice) return;
    this.hasChosenLists = true;
    for (const origin of this.origins)
      if (origin.songList && !chosen.has(origin.index)) Object.assign(origin, { isListed: true, songList: undefined });
  }

  /** A row that the user picks a song for keeps its place. */
  private noteSearched(origin: Origin, rows: SearchedRow[]): void {
    for (const searched of rows) {
      const job = jobOfRow(this.id, origin, searched);
      const { songList } = origin;
      songList?.note(searched.row, searched.outcome);
      origin.found = songList?.outcomes.size ?? 0;
      const isUnchosen = job.videoId && this.chosenIds?.has(job.videoId) === false;
      if (!isUnchosen || (this.wasRetried && songList?.retried.has(searched.row))) this.put(job);
    }
  }

  private allowSignedInTab(): void {
    this.isSignedInTabAllowed = true;
    for (const job of this.jobs.values()) if (needsSignedInTab(job)) this.setState(job, 'waiting');
  }

  private readRows(origin: Origin, songList: SongList): void {
    Object.assign(origin, { songList, title: origin.link, statedCount: songList.size, isListed: songList.size === 0 });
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
    const { song } = origin;
    const title = item?.title ?? song?.title ?? '';
    this.put({ key, runId: this.id, origin, videoId, item, song, title, state: 'waiting', results: [] });
    origin.found++;
  }

  private endListing(origin: Origin, order: string[] | undefined, error: Problem | undefined): void {
    Object.assign(origin, { isListed: true, order, problem: error });
    if (!error) return;
    const key = `${origin.index}:link`;
    const results: TrackResult[] = [{ videoId: null, link: origin.link, status: 'failed', error }];
    this.put({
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
}
