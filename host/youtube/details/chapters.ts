import { parseTime } from '../../../shared/time';
import { arrayOf, dig, findAll, findFirst, textOf } from '../json';

export interface ChapterMark {
  title: string;
  start: number;
}

/** YouTube's own markers, the uploader's before automatic ones. */
export function chaptersOf(data: unknown): ChapterMark[] {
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
