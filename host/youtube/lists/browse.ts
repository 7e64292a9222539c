import { hasCode, TunekeepError } from '../../../shared/errors';
import type { ListItem } from '../../../shared/tracks';
import { cookiesFor, type YouTubeContext } from '../context';
import { type ClientName, callInnertube } from '../innertube';
import { type BrowsePage, parseBrowsePage } from './page';

/** Asks for unavailable videos too, so that they can be reported. */
const WITH_UNAVAILABLE = 'wgYCCAA%3D';
const MAX_EMPTY_PAGES = 3;

export interface BrowseRequest {
  browseId: string;
  params?: string;
}

export function playlistRequest(id: string): BrowseRequest {
  return { browseId: `VL${id}`, params: WITH_UNAVAILABLE };
}

/** Yields each page as it is wanted. Cookies are used only if the list is refused without them. */
export async function* browsePages(
  request: BrowseRequest,
  context: YouTubeContext,
  client: ClientName = 'WEB',
): AsyncGenerator<BrowsePage> {
  let cookie: string | undefined;
  const fetchPage = async (body: object): Promise<BrowsePage> => {
    const { status, data } = await callInnertube('/browse', body, { client, signal: context.signal, cookie });
    if (status >= 500) throw new TunekeepError('youtube.changed', `The list request got status ${status}`);
    if (status !== 200) throw new TunekeepError('list.unavailable');
    return parseBrowsePage(data);
  };
  let page = await fetchPage(request).catch(async (error) => {
    cookie = hasCode(error, 'list.unavailable') && client === 'WEB' ? await cookiesFor(context) : undefined;
    return cookie ? fetchPage(request) : Promise.reject(error);
  });
  const tokens = new Set<string>();
  for (let empty = 0; ; ) {
    yield page;
    if (!page.nextToken) return;
    empty = page.entries.length ? 0 : empty + 1;
    if (tokens.has(page.nextToken) || empty >= MAX_EMPTY_PAGES)
      throw new TunekeepError('youtube.changed', 'Its pages go in circles');
    tokens.add(page.nextToken);
    page = await fetchPage({ continuation: page.nextToken });
  }
}

export function videosOf({ entries }: BrowsePage): ListItem[] {
  return entries.flatMap((entry) => ('video' in entry ? [entry.video] : []));
}

/** What is known of a list after one more page. */
export interface ListPage {
  title?: string;
  statedCount?: number;
  /** A link to the same list that needs no resolving. */
  directLink?: string;
  items: ListItem[];
}

export async function* readPlaylist(id: string, context: YouTubeContext): AsyncGenerator<ListPage> {
  for await (const page of browsePages(playlistRequest(id), context)) {
    yield { title: page.title, statedCount: page.statedCount, items: videosOf(page) };
  }
}
