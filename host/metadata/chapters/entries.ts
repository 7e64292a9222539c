import { parseTime } from '../../../shared/time';
import { collapseSpaces } from '../credit/words';

/** A line of a track list. Its time is a start or a length. */
export interface Entry {
  title: string;
  time: number;
  singers?: string[];
}

const MAX_LINE_LENGTH = 1000;
const TIME = String.raw`\d{1,3}(?::[0-5]\d){1,2}`;
/** A second time straight after the first is the track's end. */
const STAMP = new RegExp(String.raw`[([]?(?<![\d:])(${TIME})(?![\d:])(?: ?(?:[-–—~|/]|to) ?${TIME})?[)\]]?`, 'g');
const EDGES = /^[\s\-–—|:•·.,;/>]+|(?<![\s\-–—|:•·,;/>])[\s\-–—|:•·,;/>]+$/g;
/** With the label that may stand before it. */
const LINK = /(?:(?<=[|–—-] )\p{L}+(?: \p{L}+)?: ?)?[([]?(?:https?:\/\/|www\.|\b[a-z.]{1,40}\.[a-z]{2,3}\/)\S+/giu;
const MARKS = /(?<!\S)[\p{So}→⇒»]+|[♩-♬►▶]|\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F|\uFE0F/gu;
const ONLY_NUMBERING = /^[^\p{L}]*(?:(?:track|no)[^\p{L}]*)?$/iu;
/** "The drop at 2:10" is a remark. */
const POINTS_AT_TIME = /(?:^|\s)(?:at|from|until|till|around|after|before|à|bei|ab|en|um|alle|на|в|@) ?$/i;

/** A chapter's name without the marks and links that a list sets round it. */
export function plainName(text: string): string {
  return collapseSpaces(withoutMarks(text)).replace(EDGES, '');
}

function withoutMarks(text: string): string {
  return text.replace(LINK, ' ').replace(MARKS, ' ');
}

/** The entries on one line. A time in the middle of a sentence makes none. */
export function entriesOn(text: string): Entry[] {
  const line = collapseSpaces(withoutMarks(text.slice(0, MAX_LINE_LENGTH)));
  const stamps = [...line.matchAll(STAMP)];
  if (stamps.length === 0) return [];
  const between = line.split(STAMP).filter((_, index) => index % 2 === 0);
  const times = stamps.map(([, time = '']) => parseTime(time) ?? 0);
  const [before = '', after = ''] = [between[0], between.at(-1)];
  const named = (titles: string[]): Entry[] =>
    times.map((time, index) => ({ time, title: plainName(titles[index] ?? '') }));

  if (ONLY_NUMBERING.test(before) && /[\p{L}\p{N}]/u.test(after)) return named(between.slice(1));
  if (between.slice(0, -1).some((words) => POINTS_AT_TIME.test(words))) return [];
  if (!/[\p{L}\p{N}]/u.test(after)) return named(between);
  const isSetApart = /^[([]/.test(stamps[0]?.[0] ?? '') || /[-–—|:] *$/.test(before) || /^ *[-–—|([]/.test(after);
  return stamps.length === 1 && isSetApart ? named([`${before.trimEnd()} ${after.trimStart()}`]) : [];
}
