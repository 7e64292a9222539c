import { TunekeepError } from '../../../shared/errors';
import { plainLine } from '../../../shared/text';
import { arrayOf, dig, findAll, findFirst, isObject, textOf, yearIn } from '../json';
import { albumArtistsIn, hasExplicitBadge } from '../music/rows';
import { type Entry, entryOf } from './items';

/** One answer of /browse, or the playlist panel of /next. */
export interface BrowsePage {
  title?: string;
  statedCount?: number;
  entries: Entry[];
  nextToken?: string;
  /** The last part of the selected channel tab's address. */
  tab?: string;
  /** What the page says of unavailable videos, which its count includes. */
  unavailableNotice?: string;
  /** The id of the channel that this one has become. */
  movedTo?: string;
  /** The playlist of an album's songs. */
  albumListId?: string;
  album?: { name: string; artist?: string; artists?: string[]; year?: number; isExplicit?: boolean };
}

export function parseBrowsePage(data: unknown): BrowsePage {
  const error = findAll(dig(data, 'alerts'), 'alertRenderer').find((alert) => dig(alert, 'type') === 'ERROR');
  if (error) throw new TunekeepError('list.unavailable', `YouTube says: ${plainLine(textOf(dig(error, 'text')))}`);
  const contents = dig(data, 'contents');
  const tab = findAll(contents, 'tabRenderer').find((candidate) => dig(candidate, 'selected'));
  if (findFirst(contents, 'channelAgeGateRenderer'))
    throw new TunekeepError('list.unavailable', 'The channel is age-restricted');

  const rows = firstRows([dig(data, 'onResponseReceivedActions'), dig(data, 'continuationContents'), contents]);
  const count = textOf(dig(findFirst([dig(data, 'sidebar'), dig(data, 'header')], 'stats'), 0));
  const albumHeader = findFirst([contents, dig(data, 'header')], 'musicResponsiveHeaderRenderer');
  const album = {
    name: textOf(dig(albumHeader, 'title')),
    artist: textOf(dig(albumHeader, 'straplineTextOne')) || undefined,
    artists: albumArtistsIn(albumHeader),
    isExplicit: rows.some((row) => hasExplicitBadge(dig(row, 'musicResponsiveListItemRenderer'))),
    year: yearIn(textOf(dig(albumHeader, 'subtitle'))),
  };
  const title = [
    findFirst(dig(data, 'metadata'), 'title'),
    dig(data, 'header', 'playlistHeaderRenderer', 'title'),
    dig(albumHeader, 'title'),
  ];
  return {
    ...readRows(rows),
    title: title.map(textOf).find(Boolean),
    statedCount: Number(/^[\d,]+/.exec(count)?.[0].replaceAll(',', '')) || undefined,
    tab: tab
      ? (
          textOf(findFirst(dig(tab, 'endpoint'), 'url'))
            .split('/')
            .at(-1) || textOf(dig(tab, 'title'))
        ).toLowerCase()
      : undefined,
    unavailableNotice: findAll(dig(data, 'alerts'), 'text')
      .map(textOf)
      .find((text) => /unavailable/i.test(text)),
    movedTo:
      textOf(findFirst(findFirst(dig(data, 'onResponseReceivedActions'), 'navigateAction'), 'browseId')) || undefined,
    albumListId: /OLAK5uy_[\w-]+/.exec(
      JSON.stringify([findFirst(dig(data, 'microformat'), 'urlCanonical'), dig(albumHeader, 'buttons')]),
    )?.[0],
    album: album.name ? album : undefined,
  };
}

export function parsePanelPage(data: unknown): BrowsePage {
  const panel = dig(data, 'contents', 'twoColumnWatchNextResults', 'playlist', 'playlist');
  if (!panel) throw new TunekeepError('list.unavailable');
  return {
    title: textOf(dig(panel, 'title') ?? dig(panel, 'titleText')),
    statedCount: Number(dig(panel, 'totalVideos')) || undefined,
    ...readRows(arrayOf(dig(panel, 'contents'))),
  };
}

/** The next page's token is the one among the items; pages carry others, for other things. */
function readRows(rows: unknown[]): Pick<BrowsePage, 'entries' | 'nextToken'> {
  const more = rows.map((row) => dig(row, 'continuationItemRenderer') ?? dig(row, 'continuationItemViewModel'));
  return {
    entries: rows.flatMap((row) => entryOf(row) ?? []),
    nextToken: textOf(findFirst(more, 'token')) || undefined,
  };
}

/** The first array that holds list items, wherever this month's layout has put it. */
function firstRows(node: unknown, key = ''): unknown[] {
  if (!isObject(node)) return [];
  if (Array.isArray(node) && (key === 'continuationItems' || node.some(entryOf))) {
    // Continuations sometimes wrap their items in a section again.
    if (node.some(entryOf) || !findFirst(node, 'contents')) return node;
  }
  for (const name in node) {
    const rows = firstRows(node[name], name);
    if (rows.length) return rows;
  }
  return [];
}
