import { type Problem, problem } from '../../../shared/errors';
import { VIDEO_ID } from '../../../shared/links';
import { parseTime } from '../../../shared/time';
import type { ListItem } from '../../../shared/tracks';
import { arrayOf, dig, findAll, findFirst, isObject, textOf } from '../json';
import { hasExplicitBadge } from '../music/rows';

/** A list's entry: a video, an album on a channel's Releases tab, or a row that names neither. */
export type Entry =
  | { video: ListItem; albumBrowseId?: string; albumName?: string; isExplicit?: boolean }
  | { playlistId: string; title: string }
  | { gap: true };

type Reader = (node: unknown) => Entry | undefined;

const READERS: Record<string, Reader> = {
  richItemRenderer: (node) => entryOf(dig(node, 'content')),
  playlistVideoRenderer: classicVideo,
  playlistPanelVideoRenderer: classicVideo,
  videoRenderer: classicVideo,
  gridVideoRenderer: classicVideo,
  reelItemRenderer: classicVideo,
  playlistRenderer: (node) => ({ playlistId: textOf(dig(node, 'playlistId')), title: textOf(dig(node, 'title')) }),
  shortsLockupViewModel: (node) =>
    video(node, findFirst(dig(node, 'onTap'), 'videoId'), textOf(dig(node, 'overlayMetadata', 'primaryText'))),
  lockupViewModel: lockup,
  musicResponsiveListItemRenderer: musicTrack,
};

export function entryOf(node: unknown): Entry | undefined {
  if (!isObject(node)) return undefined;
  const kind = Object.keys(node).find((key) => Object.hasOwn(READERS, key));
  return kind ? READERS[kind]?.(node[kind]) : undefined;
}

function classicVideo(node: unknown): Entry {
  return video(node, dig(node, 'videoId'), textOf(dig(node, 'title') ?? dig(node, 'headline')), {
    channel: textOf(dig(node, 'shortBylineText')) || undefined,
    seconds: Number(dig(node, 'lengthSeconds')) || parseTime(textOf(dig(node, 'lengthText'))),
  });
}

function lockup(node: unknown): Entry {
  const metadata = dig(node, 'metadata', 'lockupMetadataViewModel');
  const title = textOf(dig(metadata, 'title'));
  if (/PLAYLIST|ALBUM/.test(textOf(dig(node, 'contentType'))))
    return { playlistId: textOf(dig(node, 'contentId')), title };
  const badges = findAll(dig(node, 'contentImage'), 'thumbnailBadgeViewModel').map((badge) =>
    textOf(dig(badge, 'text')),
  );
  // The first row is the channel only when there is a second, for the views and the date.
  const rows = arrayOf(findFirst(metadata, 'metadataRows'));
  return video(node, dig(node, 'contentId'), title, {
    channel: rows.length > 1 ? textOf(dig(rows[0], 'metadataParts', 0, 'text')) || undefined : undefined,
    seconds: badges.map(parseTime).find(Boolean),
  });
}

function musicTrack(node: unknown): Entry {
  const columns = findAll(dig(node, 'flexColumns'), 'musicResponsiveListItemFlexColumnRenderer').map((column) =>
    dig(column, 'text'),
  );
  const id = dig(node, 'playlistItemData', 'videoId') ?? findFirst(columns[0], 'videoId');
  const entry = video(node, id, textOf(columns[0]), {
    channel: textOf(columns[1]) || undefined,
    seconds: parseTime(textOf(findFirst(dig(node, 'fixedColumns'), 'text'))),
  });
  const browseIdOf = (column: unknown): string => textOf(findFirst(column, 'browseId'));
  const album = columns.find((column) => browseIdOf(column).startsWith('MPREb_'));
  if (!('video' in entry)) return entry;
  const marked = { ...entry, isExplicit: hasExplicitBadge(node) };
  return album ? { ...marked, albumBrowseId: browseIdOf(album), albumName: textOf(album) } : marked;
}

function video(node: unknown, id: unknown, title: string, more: Partial<ListItem> = {}): Entry {
  if (typeof id !== 'string' || !VIDEO_ID.test(id)) return { gap: true };
  const isShort =
    findFirst(node, 'reelWatchEndpoint') !== undefined ||
    dig(findFirst(node, 'thumbnailOverlayTimeStatusRenderer'), 'style') === 'SHORTS';
  return {
    video: {
      videoId: id,
      title: title.slice(0, 300),
      ...more,
      isShort: isShort || undefined,
      refusal: refusalOf(node, title, more.seconds),
    },
  };
}

function isForMembers(node: unknown): boolean {
  const badges = [...findAll(node, 'badgeViewModel'), ...findAll(node, 'metadataBadgeRenderer')];
  return badges.some((badge) => /MEMBERS_ONLY$/.test(textOf(dig(badge, 'badgeStyle') ?? dig(badge, 'style'))));
}

function refusalOf(node: unknown, title: string, seconds: number | undefined): Problem | undefined {
  const byTitle = placeholderRefusal(title, seconds);
  if (byTitle?.code !== 'video.private' && isForMembers(node)) return problem('video.paid');
  return byTitle ?? (dig(node, 'isPlayable') === false ? problem('video.unavailable') : undefined);
}

/** What a list shows in place of a video that is gone. Anyone can call a video "[Private video]", but a real one has a length. */
export function placeholderRefusal(title: string, seconds: number | undefined): Problem | undefined {
  if (seconds) return undefined;
  if (/^\[private video\]$/i.test(title)) return problem('video.private');
  return /^\[(deleted|unavailable) video\]$/i.test(title) ? problem('video.unavailable') : undefined;
}
