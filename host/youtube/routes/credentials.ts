import { TunekeepError } from '../../../shared/errors';
import type { PageIdentity } from '../../../shared/protocol/questions';
import { unlessAborted } from '../../system/tasks';
import type { YouTubeContext } from '../context';
import type { Route } from '../route-table';

/** What the browser lends to one video's routes. Nothing here outlives the job. */
export class Credentials {
  cookie: string | undefined;
  private identity: Promise<PageIdentity> | undefined;
  private failedMint: Promise<{ token: string }> | undefined;

  constructor(
    private readonly videoId: string,
    private readonly context: YouTubeContext,
  ) {}

  async identityFor(route: Route): Promise<PageIdentity | undefined> {
    const { browser, signal } = this.context;
    if (!browser || (route.token === 'none' && !this.cookie)) return undefined;
    this.identity ??= browser('identity', { videoId: this.videoId });
    return this.unlessOptional(route, unlessAborted(this.identity, signal));
  }

  /** The token for media requests, bound as the page's experiment flags say. */
  async tokenFor(route: Route, renew: boolean): Promise<string | undefined> {
    const identity = route.token === 'none' ? undefined : await this.identityFor(route);
    if (!identity) return undefined;
    // The page's own playback is signed in whenever the page is.
    const isSignedIn = Boolean(this.cookie) || (route.client === 'page' && identity.isSignedIn);
    const session = isSignedIn ? identity.dataSyncId : identity.visitorData;
    return this.mint(route, identity.tokenBinding === 'video' ? this.videoId : session, renew);
  }

  async playerTokenFor(route: Route, renew: boolean): Promise<string | undefined> {
    return route.playerToken ? this.mint(route, this.videoId, renew) : undefined;
  }

  private async mint(route: Route, binding: string, renew: boolean): Promise<string | undefined> {
    const { browser, signal } = this.context;
    if (!browser) return undefined;
    const minted = this.failedMint ?? browser('token', { videoId: this.videoId, binding, renew });
    // Failing takes the browser many seconds, which are not spent again on each route.
    minted.catch(() => {
      this.failedMint = minted;
    });
    return (await this.unlessOptional(route, unlessAborted(minted, signal)))?.token;
  }

  private async unlessOptional<Value>(route: Route, answer: Promise<Value>): Promise<Value | undefined> {
    try {
      return await answer;
    } catch (error) {
      this.context.signal.throwIfAborted();
      if (route.token !== 'required') return undefined;
      throw new TunekeepError('token.unavailable', error instanceof TunekeepError ? error.detail : undefined);
    }
  }
}
