import { formatTime } from '../../../shared/time';
import { type Warning, warning } from '../../../shared/warnings';
import { creditLinesOf } from '../credit/credit-lines';
import type { Chapter } from '../track-metadata';
import { type Entry, entriesOn } from './entries';

/** A first time up to this is the start of the video, give or take a title card. */
const START_SECONDS = 10;
/** Before a first time beyond this, there is enough to be a track of its own. */
const LEAD_IN_SECONDS = 60;
const MIN_TRACK_SECONDS = 4;
const MAX_LINES_BETWEEN = 6;
const MAX_CREDIT_LENGTH = 300;
const MAX_ENTRIES = 1000;

export type Mark = Omit<Chapter, 'end'>;

export interface TrackList {
  marks: Mark[];
  warnings: Warning[];
}

/** The longest track list in a description, whether it gives each track's start or its length. */
export function trackListIn(description: string, seconds: number): TrackList {
  const lists = blocksOf(description).map((entries) => readTimes(entries.slice(0, MAX_ENTRIES), seconds));
  return lists.reduce((best, list) => (list.marks.length > best.marks.length ? list : best), {
    marks: [],
    warnings: [],
  });
}

function blocksOf(description: string): Entry[][] {
  const blocks: Entry[][] = [];
  let linesSince = Infinity;
  // The singers that were named on the lines since the last entry.
  let named: string[] | undefined;
  const above = new Map<Entry, string[] | undefined>();
  for (const line of description.split('\n')) {
    const entries = entriesOn(line);
    if (entries.length === 0) {
      linesSince += line.trim() ? 1 : 0;
      const { singers } = creditLinesOf(line.slice(0, MAX_CREDIT_LENGTH));
      if (singers.length > 0) named = singers;
      const last = linesSince <= MAX_LINES_BETWEEN ? blocks.at(-1)?.at(-1) : undefined;
      if (last && singers.length > 0) last.singers ??= singers;
      continue;
    }
    if (linesSince > MAX_LINES_BETWEEN || entries[0]?.time === 0) blocks.push([]);
    blocks.at(-1)?.push(...entries);
    for (const entry of entries) above.set(entry, named);
    [linesSince, named] = [0, undefined];
  }
  return blocks.map((block) => withOwnSingers(block, above));
}

/** Credit lines stand below their tracks, unless each track has one above it and the last has none below. */
function withOwnSingers(block: Entry[], above: Map<Entry, string[] | undefined>): Entry[] {
  const areAbove = block.length > 1 && block.every((entry) => above.get(entry)) && !block.at(-1)?.singers;
  // One such line after a whole list is the album's credit, and not its last track's.
  const areBelow = block.slice(0, -1).some(({ singers }) => singers);
  return block.map((entry) => ({
    ...entry,
    singers: areAbove ? above.get(entry) : areBelow ? entry.singers : undefined,
  }));
}

function readTimes(entries: Entry[], seconds: number): TrackList {
  const first = entries[0]?.time ?? 0;
  const sum = entries.reduce((total, { time }) => total + time, 0);
  // Each length is rounded, and there may be gaps between the tracks.
  const isRising = entries.every(({ time }, at) => time > (entries[at - 1]?.time ?? -1));
  // Starts can add up to about the whole by chance.
  const slack = first <= START_SECONDS && isRising ? entries.length + 1 : 3 + 2 * entries.length;
  const isLengths = first >= MIN_TRACK_SECONDS && Math.abs(sum - seconds) <= slack;
  if (isLengths) return { marks: fromLengths(entries), warnings: [] };

  const rising = longestRising(entries.filter(({ time }) => time < seconds));
  const startsInTime = first <= START_SECONDS || (rising.length > 2 && first < seconds / 3);
  if (!startsInTime || rising.length <= entries.length / 2) return { marks: [], warnings: [] };
  const leadIn = first > LEAD_IN_SECONDS ? [{ title: 'Intro', start: 0 }] : [];
  return {
    marks: [...leadIn, ...rising.map(({ time, ...named }) => ({ ...named, start: time }))],
    warnings: entries
      .filter((entry) => !rising.includes(entry))
      .map(({ title, time }) => warning('chapter.misplaced', title, formatTime(time))),
  };
}

function fromLengths(entries: Entry[]): Mark[] {
  let end = 0;
  return entries.map(({ time, ...named }) => {
    end += time;
    return { ...named, start: end - time };
  });
}

/** Leaves out as few entries as possible, and the later of two that contradict each other. */
function longestRising(entries: Entry[]): Entry[] {
  const runs: Entry[][] = [];
  const longest = (candidates: Entry[][]): Entry[] =>
    candidates.reduce((best, run) => (run.length > best.length ? run : best), []);
  for (const entry of entries)
    runs.push([...longest(runs.filter((run) => (run.at(-1)?.time ?? 0) < entry.time)), entry]);
  return longest(runs);
}
