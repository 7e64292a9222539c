import { formatRanges, parseRanges, type TimeRange } from './time-ranges';

/** Which stretch of its video a file holds. */
export type Part =
  | { kind: 'whole' }
  | { kind: 'clip' | 'chapter'; range: TimeRange }
  /** Release 1.0.0 knew a chapter only by its number. */
  | { kind: 'numbered-chapter'; number: number }
  /** A newer release's, or a damaged tag. It is never taken for the whole video. */
  | { kind: 'unknown'; text: string };

export const WHOLE: Part = { kind: 'whole' };

/** From the text of a tag or an export. */
export function parsePart(text = ''): Part {
  if (text === '') return WHOLE;
  const [, kind, where = ''] = /^(clip|chapter):(.+)$/.exec(text) ?? [];
  if (kind === 'chapter' && /^[1-9]\d{0,3}$/.test(where)) return { kind: 'numbered-chapter', number: Number(where) };
  const [range, second] = parseRanges(where) ?? [];
  return range && !second ? { kind: kind as 'clip' | 'chapter', range } : { kind: 'unknown', text };
}

export function formatPart(part: Part): string {
  if (part.kind === 'whole') return '';
  if (part.kind === 'unknown') return part.text;
  return part.kind === 'numbered-chapter' ? `chapter:${part.number}` : `${part.kind}:${formatRanges([part.range])}`;
}

export function isSamePart(part: Part | undefined, other: Part): boolean {
  return part !== undefined && formatPart(part) === formatPart(other);
}

export function isWhole(part: Part | undefined): boolean {
  return part?.kind === 'whole';
}

export function isChapter(part: Part | undefined): boolean {
  return part?.kind === 'chapter' || part?.kind === 'numbered-chapter';
}

export function isChapterNumbered(part: Part | undefined, number: number | undefined): boolean {
  return part?.kind === 'numbered-chapter' && part.number === number;
}

export function rangeOf(part: Part): TimeRange | undefined {
  return 'range' in part ? part.range : undefined;
}
