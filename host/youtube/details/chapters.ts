import { plainLine } from '../../../shared/text';
import { parseTime } from '../../../shared/time';
import { arrayOf, dig, findAll, findFirst, textOf } from '../json';

export interface Chapter {
  title: string;
  start: number;
}

/** YouTube's own markers, the uploader's before automatic ones. */
export function chaptersOf(data: unknown): Chapter[] {
  const maps = arrayOf(findFirst(dig(data, 'playerOverlays'), 'markersMap'));
  const preferred =
    maps.find((map) => dig(map, 'key') === 'DESCRIPTION_CHAPTERS') ?? maps.find((map) => findFirst(map, 'chapters'));
  const markers = findAll(preferred, 'chapterRenderer').map((chapter) => ({
    title: textOf(dig(chapter, 'title')),
    start: Number(dig(chapter, 'timeRangeStartMillis') ?? 0) / 1000,
  }));
  if (markers.length) return markers;
  // The automatic panel can hold "Key moments", which are not chapters.
  const panels = arrayOf(dig(data, 'engagementPanels')).filter(
    (panel) => !textOf(dig(panel, 'engagementPanelSectionListRenderer', 'targetId')).endsWith('auto-chapters'),
  );
  const panel = findFirst(panels, 'macroMarkersListRenderer');
  return findAll(panel, 'macroMarkersListItemRenderer').map((item) => ({
    title: textOf(dig(item, 'title')),
    start: parseTime(textOf(dig(item, 'timeDescription'))) ?? Number.NaN,
  }));
}

const TIME = String.raw`\d{1,3}(?::[0-5]\d){1,2}`;
const STAMP = new RegExp(String.raw`[([]?(?<![\d:])(${TIME})(?![\d:])(?: ?[-–—~] ?${TIME})?[)\]]?`);

/** A track list in a description: rising timestamps, before or after each title, that begin at the start. */
export function chaptersInDescription(description: string): Chapter[] {
  let chapters: Chapter[] = [];
  for (const line of description.split('\n')) {
    const stamp = STAMP.exec(line.slice(0, 300));
    const start = parseTime(stamp?.[1] ?? '');
    if (!stamp || start === undefined) continue;
    const title = line.replace(stamp[0], ' ').replace(/^[\s\-–—|:•·►▶.]+|[\s\-–—|:•·]+$/g, '');
    if (start > (chapters.at(-1)?.start ?? Infinity)) chapters.push({ title, start });
    else if (chapters.length < 2 && start <= 10) chapters = [{ title, start }];
  }
  return chapters;
}

/** Chapters that cover the audio from its first sample, in order. Fewer than two are none. */
export function usableChapters(chapters: Chapter[], seconds: number): Chapter[] {
  const usable: Chapter[] = [];
  for (const { title, start } of chapters) {
    if (!(start < seconds - 1) || start <= (usable.at(-1)?.start ?? -1)) continue;
    const name = plainLine(title).slice(0, 200) || `Part ${usable.length + 1}`;
    usable.push({ title: name, start: usable.length ? start : 0 });
  }
  return usable.length > 1 ? usable : [];
}
