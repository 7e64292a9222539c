import { hasCode, TunekeepError } from '../../../shared/errors';
import type { PageIdentity } from '../../../shared/protocol/questions';
import type { ListItem } from '../../../shared/tracks';
import { cookiesFor, identityFor, type YouTubeContext } from '../context';
import { type Caller, callInnertube } from '../innertube';
import type { ClientName } from '../innertube/clients';
import { dig, textOf } from '../json';
import { type BrowsePage, parseBrowsePage, parsePanelPage } from './page';

/** Asks for unavailable videos too, so that they can be reported. */
const WITH_UNAVAILABLE = 'wgYCCAA%3D';
/** Any other refusal, such as the FAILED_PRECONDITION that a retired client gets, says nothing about the list. */
const ABOUT_THE_LIST = ['NOT_FOUND', 'INVALID_ARGUMENT', 'PERMISSION_DENIED', 'UNAUTHENTICATED'];
const MAX_EMPTY_PAGES = 3;
const TRIES_PER_EMPTY_PAGE = 3;

export interface BrowseRequest {
  browseId: string;
  params?: string;
}

export function playlistRequest(id: string): BrowseRequest {
  return { browseId: `VL${id}`, params: WITH_UNAVAILABLE };
}

/** Asks for one list: anonymously, until it is refused and the user has opted in to the account. */
export class ListReader {
  private signedIn: Pick<Caller, 'cookie' | 'identity'> | undefined;

  constructor(
    private readonly context: YouTubeContext,
    private readonly client: ClientName = 'WEB',
  ) {}

  /** Whether there is an account to use from now on. */
  async signIn(): Promise<boolean> {
    const cookie = this.client === 'WEB' ? await cookiesFor(this.context) : undefined;
    if (cookie) this.signedIn = { cookie, identity: await identityFor(this.context) };
    return Boolean(cookie);
  }

  /** Yields each page as it is wanted. A later page that stays empty is the last. */
  async *pages(request: BrowseRequest): AsyncGenerator<BrowsePage> {
    let page = await this.firstPage(request);
    const tokens = new Set<string>();
    for (let empty = 0; ; ) {
      yield page;
      const continuation = page.nextToken;
      if (!continuation) return;
      empty = page.entries.length ? 0 : empty + 1;
      if (tokens.has(continuation) || empty >= MAX_EMPTY_PAGES)
        throw new TunekeepError('youtube.changed', 'Its pages go in circles');
      tokens.add(continuation);
      page = await this.browse({ continuation });
      for (let tries = 1; !page.entries.length && !page.nextToken && tries < TRIES_PER_EMPTY_PAGE; tries++)
        page = await this.browse({ continuation });
    }
  }

  /** The window on a list that a watch page shows beside the player. */
  async panel(position: object, identity?: PageIdentity): Promise<BrowsePage> {
    return parsePanelPage((await callInnertube('/next', position, { identity, ...this.caller() })).data);
  }

  private async firstPage(request: BrowseRequest): Promise<BrowsePage> {
    const page = await this.browse(request).catch(async (error) =>
      hasCode(error, 'list.unavailable') && (await this.signIn()) ? this.browse(request) : Promise.reject(error),
    );
    return page.movedTo
      ? { ...(await this.browse({ ...request, browseId: page.movedTo })), movedTo: page.movedTo }
      : page;
  }

  private async browse(body: object): Promise<BrowsePage> {
    const { status, data } = await callInnertube('/browse', body, this.caller());
    if (ABOUT_THE_LIST.includes(textOf(dig(data, 'error', 'status')))) throw new TunekeepError('list.unavailable');
    if (status !== 200) throw new TunekeepError('youtube.changed', `The list request got status ${status}`);
    return parseBrowsePage(data);
  }

  private caller(): Caller {
    return { client: this.client, signal: this.context.signal, ...this.signedIn };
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
