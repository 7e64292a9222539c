import type { InPage } from '../tabs/run-in-page';

/** Functions that are copied into a YouTube page's own world and run there. Each must stand alone. */

interface Minter {
  mws(request: { c: string; mc: boolean; me: boolean }): Promise<unknown>;
}

interface YouTubeWindow {
  ytcfg?: { get?(key: string): unknown; data_?: Record<string, unknown> };
  [key: string]: unknown;
}

export async function readIdentity(): Promise<InPage<unknown>> {
  const config = (key: string): unknown => {
    const { ytcfg } = window as unknown as YouTubeWindow;
    return ytcfg?.get?.(key) ?? ytcfg?.data_?.[key];
  };
  const visitorData =
    config('VISITOR_DATA') ??
    (config('INNERTUBE_CONTEXT') as { client?: { visitorData?: string } })?.client?.visitorData;
  if (!visitorData) return { failure: 'The YouTube page has no visitor id' };
  const flags = JSON.stringify(config('WEB_PLAYER_CONTEXT_CONFIGS') ?? null);
  const isSessionBound =
    flags.includes('serializedExperimentFlags') && !flags.includes('html5_generate_content_po_token=true');
  return {
    value: {
      visitorData,
      userAgent: navigator.userAgent,
      isSignedIn: Boolean(config('LOGGED_IN')),
      dataSyncId: String(config('DATASYNC_ID') ?? ''),
      accountIndex: Number(config('SESSION_INDEX')) || 0,
      tokenBinding: isSessionBound ? 'session' : 'video',
    },
  };
}

/** Asks the minter that YouTube's own player uses. It appears late, and is not ready at first. */
export async function mintWithPageMinter(binding: string): Promise<InPage<string>> {
  const page = window as unknown as YouTubeWindow;
  const pause = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, 250));
  const findHolder = (): { wpc(): Promise<Minter> } | undefined => {
    const keys = [
      'havuokmhhs-0',
      ...Object.getOwnPropertyNames(page).filter((key) => /^(havuokmhhs-|bevasrsg)/.test(key)),
    ];
    const holders = keys.map((key) => (page[key] as { bevasrs?: unknown } | undefined)?.bevasrs ?? page[key]);
    return holders.find((holder) => typeof (holder as { wpc?: unknown } | undefined)?.wpc === 'function') as never;
  };
  // A page that has been open for a while without one is not going to get one.
  while (!findHolder() && performance.now() < 8000) await pause();
  const holder = findHolder();
  if (!holder) return { failure: 'The page has no minter' };
  let failure = '';
  for (const giveUpAt = Date.now() + 8000; Date.now() < giveUpAt; await pause()) {
    try {
      // With mc or me set, a placeholder can come back in place of a real token.
      const token = await (await holder.wpc()).mws({ c: binding, mc: false, me: false });
      return typeof token === 'string' && token.length > 60
        ? { value: token }
        : { failure: 'The page minted a placeholder' };
    } catch (error) {
      failure = String(error);
      if (!failure.includes('notready')) break;
    }
  }
  return { failure };
}

/** Calls what the botguard script has left in the page. */
export async function mintWithBotGuard(binding: string): Promise<InPage<string>> {
  const page = window as unknown as Record<symbol, (binding: string) => Promise<string>>;
  try {
    return { value: await (page[Symbol.for('tunekeep.botguard')] as (binding: string) => Promise<string>)(binding) };
  } catch (error) {
    return { failure: String(error) };
  }
}

export interface PlayerState {
  /** As JSON, so that it leaves the page as plain data. */
  response: string;
  clientName: number;
  clientVersion: string;
}

export async function readPlayer(selector: string): Promise<InPage<PlayerState>> {
  const { ytcfg } = window as unknown as YouTubeWindow;
  const players = [...document.querySelectorAll<Element & { getPlayerResponse?(): unknown }>(selector)];
  const shown = players.find((player) => player.checkVisibility()) ?? players[0];
  const response = shown?.getPlayerResponse?.() as Record<string, unknown> | undefined;
  if (!response) return { failure: 'The page has no player' };
  const { playabilityStatus, videoDetails, streamingData, playerConfig, microformat } = response;
  return {
    value: {
      response: JSON.stringify({ playabilityStatus, videoDetails, streamingData, playerConfig, microformat }),
      clientName: Number(ytcfg?.get?.('INNERTUBE_CONTEXT_CLIENT_NAME')) || 1,
      clientVersion: String(ytcfg?.get?.('INNERTUBE_CLIENT_VERSION') ?? ''),
    },
  };
}
