import { z } from 'zod';
import type { Loaded } from '../../system/http/load';
import { dig, findFirst, isObject, textOf } from '../json';
import { askMusic } from './request';
import {
  columnOf,
  fieldsOf,
  hasExplicitBadge,
  linksIn,
  nameSchema,
  rowsIn,
  secondsOf,
  validOf,
  videoIdSchema,
} from './rows';

const SONGS_ONLY = 'Eg-KAQwIARAAGAAgACgAMABqChAEEAUQAxAKEAk%3D';
const MAX_ROWS = 40;

const songSchema = z.object({
  id: videoIdSchema,
  title: nameSchema,
  /** As shown, with its joining words. */
  credit: nameSchema,
  /** Those with a page of their own, which may be none. */
  artists: z.array(nameSchema).max(50),
  album: z.object({ name: nameSchema, id: z.string().regex(/^MPREb_[\w-]{1,40}$/) }),
  seconds: z.number().positive(),
  /** Has the badge. A row without it is a clean edition, or a song that needs none. */
  isExplicit: z.boolean().optional(),
});
export type FoundSong = z.infer<typeof songSchema>;

export function searchSongs(query: string, signal: AbortSignal): Promise<Loaded> {
  return askMusic('search', { query, params: SONGS_ONLY }, signal);
}

/** The songs that name an album, in YouTube's order. Throws when the answer is not a page of results. */
export function parseSongSearch(json: unknown): FoundSong[] {
  // No results can also come as an answer without contents.
  if (isObject(json) && !Array.isArray(json) && !dig(json, 'contents') && !dig(json, 'error')) return [];
  const results = dig(json, 'contents', 'tabbedSearchResultsRenderer');
  if (!results) throw new Error('Not a page of search results');
  const rows = rowsIn([results]).slice(0, MAX_ROWS);
  return validOf(songSchema, rows.filter(isSong).map(songOf));
}

function isSong(row: unknown): boolean {
  return (findFirst(columnOf(row, 0), 'musicVideoType') ?? 'MUSIC_VIDEO_TYPE_ATV') === 'MUSIC_VIDEO_TYPE_ATV';
}

function songOf(row: unknown): unknown {
  const byline = columnOf(row, 1);
  const fields = fieldsOf(byline);
  return {
    id: dig(row, 'playlistItemData', 'videoId'),
    title: textOf(columnOf(row, 0)),
    credit: fields[0],
    artists: linksIn(byline, 'ARTIST').map(({ name }) => name),
    album: linksIn(byline, 'ALBUM')[0],
    seconds: secondsOf(fields.at(-1)),
    isExplicit: hasExplicitBadge(row),
  };
}
