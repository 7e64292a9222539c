import { findTarget, type ListTarget, linksIn, linkTo } from '../../shared/links';

/** What the popup makes of pasted text. */
export interface LinkOffer {
  /** What Enter saves. */
  link: string;
  /** How many links that is. */
  count: number;
  /** The list that a single link means. */
  list?: ListTarget;
  /** For a link that names both a song and a list: the one that it does not mean. */
  other?: { link: string; list?: ListTarget };
}

/** YouTube adds a Mix to a song's link unasked, so that link means the song. With any other list, it means the list. */
function readingOf(link: string): Omit<LinkOffer, 'count'> {
  const [list, song] = [findTarget(link), findTarget(link, true)];
  if (!list || list.kind === 'video') return { link };
  if (song?.kind !== 'video') return { link, list };
  const [asSong, asList] = [{ link: linkTo(song) }, { link, list }];
  return list.kind === 'mix' ? { ...asSong, other: asList } : { ...asList, other: asSong };
}

/** Undefined unless the text has a link that can be saved. */
export function offerFor(text: string): LinkOffer | undefined {
  const readings = linksIn(text)
    .filter((link) => findTarget(link))
    .map(readingOf);
  const [first, second] = readings;
  if (!second) return first && { ...first, count: 1 };
  return { link: readings.map(({ link }) => link).join(' '), count: readings.length };
}
