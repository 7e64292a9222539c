import { TunekeepError } from '../../shared/errors';
import type { AskBrowser, PageIdentity } from '../../shared/protocol/questions';
import type { Settings } from '../../shared/settings';
import type { Progress } from '../../shared/tracks';

/** What one job brings to YouTube. */
export interface YouTubeContext {
  settings: Pick<Settings, 'routes' | 'playerId' | 'mixLimit' | 'alwaysUseAccount' | 'ytDlpPath'>;
  /** Many requests in a row are what gets an account banned. */
  isOneOfMany?: boolean;
  /** For a single save, or a run that the user has allowed it. A tab is signed in whenever the browser is. */
  mayUseSignedInTab?: boolean;
  /** Preferred, when the file is to keep YouTube's packets. */
  codec?: 'opus' | 'aac';
  /** Absent on the command line, which therefore has no tokens and no cookies. */
  browser?: AskBrowser;
  signal: AbortSignal;
  /** Returns once the hourly budget allows a player request. */
  beforePlayerRequest(): Promise<void>;
  onProgress(progress: Progress): void;
}

/** Asking another way would get the same answer. */
export class FinalRefusal extends TunekeepError {
  override isConfirmed = this.code === 'video.unavailable' || this.code === 'video.drm';
}

/** YouTube describes the video, and yet calls it unavailable. It may be so only to the client that asked. */
export class Withheld extends TunekeepError {
  constructor(detail?: string) {
    super('video.unavailable', detail);
  }
}

/** The tab did not come to show the video's page. */
export class NotShown extends TunekeepError {
  constructor(detail: string) {
    super('download.failed', detail);
  }
}

/** The address or token was refused; a fresh one may work. */
export class MediaRefused extends TunekeepError {
  constructor(
    detail: string,
    readonly status?: number,
  ) {
    super('download.failed', detail);
  }
}

/** The stream arrived as listed but is not the whole song; another stream may be. */
export class BadStream extends TunekeepError {
  constructor(detail: string) {
    super('download.failed', detail);
  }
}

/** The account's cookies, read afresh, if the user has opted in. */
export async function cookiesFor({ browser }: YouTubeContext): Promise<string | undefined> {
  return (await browser?.('cookies', {}).catch(() => undefined))?.cookie;
}

/** Whether a tab may be used even though the browser is signed in. */
export async function maySignInTab(context: YouTubeContext): Promise<boolean> {
  return Boolean(context.mayUseSignedInTab || (await cookiesFor(context)));
}

/** Who the browser's YouTube pages say that the user is. */
export async function identityFor({ browser }: YouTubeContext): Promise<PageIdentity | undefined> {
  return browser?.('identity', {}).catch(() => undefined);
}
