import type { ListItem, TrackResult } from '../../shared/tracks';
import type { Library } from '../library/library';
import type { Clock } from '../system/clock';
import type { YouTubeContext } from '../youtube/context';
import type { ListPage } from '../youtube/lists';
import type { Budget } from './budget';
import type { Job, Origin } from './job';
import type { Pause } from './pause';
import type { RefusedBefore } from './refused-before';
import type { Run } from './run';
import type { FollowToStart, RunEvent, RunHeader } from './run-format';
import type { RunJournal, Shelf } from './run-journal';
import type { SearchedRow } from './songs/format';

/** Everything outside the queue's own rules. `open.ts` supplies the real parts, and tests their own. */
export interface QueueParts {
  clock: Clock;
  pause: Pause;
  budget: Budget;
  refusedBefore: RefusedBefore;
  paceSeconds(): number;
  journals: Journals;
  work: Work;
  follows: Follows;
}

export type RunRecord = Pick<RunJournal, 'append' | 'close' | 'isLost'>;

export interface Journals {
  create(header: RunHeader): RunRecord | undefined;
  adopt(id: string, from: Shelf, events: RunEvent[]): { run: Run; journal: RunRecord } | undefined;
  queuedIds(): string[];
}

export interface Control {
  signal: AbortSignal;
  onChange(): void;
  mayUseSignedInTab?: boolean;
}

export interface SearchControl {
  signal: AbortSignal;
  waitsOutRefusals: boolean;
  /** Awaited before each song that needs a search. */
  waitForTurn(): Promise<void>;
}

export interface Work {
  /** The job's outcome, if it can be had without spending a request: saved already, gone, or nowhere to put it. */
  settle(job: Job): Promise<TrackResult | undefined>;
  save(job: Job, control: Control): Promise<TrackResult[]>;
  list(origin: Origin, signal: AbortSignal): AsyncIterable<FoundPage>;
  /** The outcomes of the rows that have none yet. */
  search(run: Run, origin: Origin, control: SearchControl): AsyncIterable<SearchedRow[]>;
  /** Notes what became of a run's songs, for the next import. */
  remember(run: Run): Promise<void>;
  writePlaylist(run: Run, origin: Origin): Promise<void>;
}

/** A page of a list, with only the wanted videos as its items. */
export interface FoundPage extends ListPage {
  /** The whole page, when that is more. */
  all?: ListItem[];
}

export interface FollowCheck {
  dryRun?: boolean;
  upgrade?: boolean;
  library: Library;
}

/** What the queue needs to know of followed lists. */
export interface Follows {
  check(link: string, context: YouTubeContext, check: FollowCheck): AsyncIterable<FoundPage>;
  start(link: string, follow: FollowToStart): Promise<void>;
  /** By the list's rules as they are now. */
  filterFor(origin: Pick<Origin, 'link' | 'folder'>): (item: ListItem) => boolean;
  noteOutcome(origin: Origin, results: TrackResult[]): void;
  writeOutcomes(): Promise<void>;
}
