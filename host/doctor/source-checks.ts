import { hasCode, messageOf, NETWORK_FAILURES } from '../../shared/errors';
import type { Check } from '../../shared/protocol/views';
import type { YouTubeContext } from '../youtube/context';
import { type Route, routeTable } from '../youtube/route-table';
import { oneRoute } from '../youtube/routes/route-search';
import { SOURCES } from '../youtube/sources';
import { type AudioSource, NotApplicable } from '../youtube/sources/source';
import { VideoAudio } from '../youtube/sources/video-audio';

export const NEEDS_BROWSER = 'Needs the browser: run the self-check under Help.';
const WOULD_FAIL = 'Not tried, since it would fail alike.';
const MAX_CHECK_SECONDS = 1800;

export type SourceCheck = Check & { error?: unknown };

export interface CheckVideos {
  videoId: string;
  /** One that is open in a tab, which the page route needs. */
  openVideoId: string;
}

/** Tries each route, the tab and yt-dlp, each to one video's last byte. */
export async function sourceChecks(context: YouTubeContext, videos: CheckVideos): Promise<SourceCheck[]> {
  const checks: SourceCheck[] = [];
  const isOffline = (): boolean => checks.some(({ error }) => hasCode(error, ...NETWORK_FAILURES));
  // One client can be limited alone. After two, more requests would only prolong it.
  const isLimited = (): boolean => checks.filter(({ error }) => hasCode(error, 'youtube.rate-limited')).length > 1;
  const check = async (name: string, source: AudioSource, videoId: string, whyNot: string | false): Promise<void> => {
    checks.push(
      whyNot ? { name, state: 'skipped', detail: whyNot } : await sourceCheck(name, source, videoId, context),
    );
  };

  for (const route of routeTable().routes) {
    const whyNot = isOffline() || isLimited() ? WOULD_FAIL : whyNotRoute(route, context);
    await check(
      `route ${route.name}`,
      oneRoute(route),
      route.client === 'page' ? videos.openVideoId : videos.videoId,
      whyNot,
    );
  }
  // The browser may have a way to the internet that the helper has not.
  await check('tab', SOURCES.tab, videos.videoId, context.browser ? isLimited() && WOULD_FAIL : NEEDS_BROWSER);
  await check('yt-dlp', SOURCES['yt-dlp'], videos.videoId, (isOffline() || isLimited()) && WOULD_FAIL);
  return checks;
}

function whyNotRoute({ cookies, token }: Route, { browser }: YouTubeContext): string | false {
  if (cookies === 'required') return 'Used only with your account.';
  return token === 'required' && !browser && NEEDS_BROWSER;
}

async function sourceCheck(
  name: string,
  source: AudioSource,
  videoId: string,
  context: YouTubeContext,
): Promise<SourceCheck> {
  try {
    const audio = await VideoAudio.find(videoId, context, source);
    if (audio.current.stream.seconds > MAX_CHECK_SECONDS) {
      await audio.close();
      return { name, state: 'skipped', detail: 'The video is over 30 minutes long.' };
    }
    const bytes = await audio.withRetries(async () => {
      let count = 0;
      for await (const chunk of audio.bytes(0, context.signal)) count += chunk.length;
      return count;
    });
    const { stream, remark } = audio.current;
    const facts = [`itag ${stream.itag}`, `${stream.kbps} kbit/s`, `${bytes} bytes`, remark];
    return { name, state: 'ok', detail: facts.filter(Boolean).join(', ') };
  } catch (error) {
    if (error instanceof NotApplicable) return { name, state: 'skipped', detail: `${error.message}.` };
    const isLimited = hasCode(error, 'youtube.rate-limited', 'youtube.bot-check');
    return { name, state: isLimited ? 'limited' : 'broken', detail: messageOf(error), error };
  }
}
