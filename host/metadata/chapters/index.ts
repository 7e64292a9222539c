import { plainLine } from '../../../shared/text';
import { type TimeRange, timeWithin } from '../../../shared/time-ranges';
import type { Warning } from '../../../shared/warnings';
import type { VideoDetails } from '../../youtube/details';
import type { Chapter } from '../track-metadata';
import { plainName } from './entries';
import { type Mark, trackListIn } from './track-list';

/** A video's chapters, from its first sample to its last: YouTube's markers, or else the description's list. */
export function chaptersOf(
  { chapters: marks = [], description }: Pick<VideoDetails, 'chapters' | 'description'>,
  seconds: number,
): { chapters: Chapter[]; warnings: Warning[] } {
  const listed = trackListIn(description, seconds);
  // YouTube translates its markers, but not the description.
  const original = (mark: Mark): Mark => listed.marks.find(({ start }) => start === mark.start) ?? mark;
  const marked = usable(marks.map(original), seconds);
  if (marked.length) return { chapters: marked, warnings: [] };
  return { chapters: usable(listed.marks, seconds), warnings: listed.warnings };
}

/** The chapters as they fall in audio from which parts were cut. */
export function chaptersWithin(chapters: Chapter[], kept: TimeRange[]): Chapter[] {
  const moved = chapters
    .map(({ title, start, end }) => ({ title, start: timeWithin(kept, start), end: timeWithin(kept, end) }))
    .filter(({ start, end }) => end > start);
  return moved.length > 1 ? moved : [];
}

/** Fewer than two are none. */
function usable(marks: Mark[], seconds: number): Chapter[] {
  const kept: Mark[] = [];
  for (const { title, start, singers } of marks) {
    if (!(start < seconds - 1) || start <= (kept.at(-1)?.start ?? -1)) continue;
    const name = plainName(plainLine(title).slice(0, 400)).slice(0, 200) || `Part ${kept.length + 1}`;
    kept.push({ title: name, start: kept.length ? start : 0, ...(singers && { singers }) });
  }
  return kept.length > 1 ? kept.map((mark, index) => ({ ...mark, end: kept[index + 1]?.start ?? seconds })) : [];
}
