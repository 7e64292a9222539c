import type { ListedSong } from '../../../shared/listed-song';
import type { ListRow, RowOutcome } from './format';

/** The rows of one list in a run, and how far searching for them has come. */
export class SongList {
  readonly outcomes = new Map<number, RowOutcome>();
  /** The indexes of the rows that are still to get an outcome. */
  readonly pending: Set<number>;
  /** The rows that the user saw in the chooser, and did not take. */
  readonly leftOut = new Set<number>();
  /** The rows that the user has asked to be searched for again. No earlier choice holds for them. */
  readonly retried = new Set<number>();
  /** How many rows get an outcome. */
  readonly size: number;
  /** How many of the outcomes took a search. */
  searches = 0;

  constructor(readonly rows: ListRow[]) {
    this.pending = new Set(rows.flatMap((row, at) => ('videoId' in row ? [] : [at])));
    this.size = this.pending.size;
  }

  /** Whether it is known of every song if it can be had. */
  get isWhollySearched(): boolean {
    const hasFailed = ([at, { state }]: [number, RowOutcome]): unknown => state === 'failed' && this.songAt(at);
    return this.outcomes.size === this.size && ![...this.outcomes].some(hasFailed);
  }

  songAt(index: number): ListedSong | undefined {
    const row = this.rows[index];
    return row && 'song' in row ? row.song : undefined;
  }

  note(index: number, outcome: RowOutcome): void {
    if (this.pending.delete(index) && (outcome.state === 'found' || 'candidates' in outcome)) this.searches++;
    this.outcomes.set(index, outcome);
  }

  /** Without `chosenIds`, every song that was found is taken. */
  noteChoice(chosenIds: Set<string> | undefined): void {
    for (const [at, outcome] of this.outcomes) {
      const isUnticked = outcome.state === 'found' && chosenIds?.has(outcome.song.id) === false;
      if (isUnticked || 'candidates' in outcome) this.leftOut.add(at);
    }
  }

  /** After a cancel, the rows without an outcome are to get one again. */
  resume(): void {
    for (const [at, row] of this.rows.entries())
      if (!('videoId' in row) && !this.outcomes.has(at)) this.pending.add(at);
  }

  retry(index: number): void {
    this.outcomes.delete(index);
    this.leftOut.delete(index);
    this.pending.add(index);
    this.retried.add(index);
  }
}
