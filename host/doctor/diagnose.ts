import { hasCode, messageOf, NETWORK_FAILURES } from '../../shared/errors';
import type { Check, Diagnosis } from '../../shared/protocol/views';
import type { Settings } from '../../shared/settings';
import { scrub } from '../system/scrub';
import type { YouTubeContext } from '../youtube/context';
import { type Route, routeTable } from '../youtube/route-table';
import { oneRoute } from '../youtube/routes/route-search';
import { NotApplicable } from '../youtube/sources/source';
import { VideoAudio } from '../youtube/sources/video-audio';
import { browsersCheck, localChecks } from './local-checks';

/** A long-lived, freely licensed song that is long enough to need an accepted token. */
const CHECK_VIDEO = 'K4DyBUG242c';
const NEEDS_BROWSER = 'Needs the browser: run the self-check under Help.';

const MAX_CHECK_SECONDS = 1800;

interface CheckVideos {
  videoId?: string;
  /** One that is open in a tab, which the page route needs. */
  openVideoId?: string;
}

/** Tries everything that a save depends on, and each route to one video's last byte. */
export async function diagnose(
  settings: Settings,
  context: YouTubeContext,
  { videoId = CHECK_VIDEO, openVideoId = videoId }: CheckVideos,
): Promise<Diagnosis> {
  const local = await localChecks(settings);
  const browser: Check[] = context.browser
    ? [await tokenCheck(context.browser, videoId)]
    : [await browsersCheck(), { name: 'token', state: 'skipped', detail: NEEDS_BROWSER }];

  const routes: Check[] = [];
  let stop: string | undefined;
  let rateLimits = 0;
  for (const route of routeTable().routes) {
    const { error, ...check } = stop
      ? { ...skipped(route, stop), error: undefined }
      : await routeCheck(route, route.client === 'page' ? openVideoId : videoId, context);
    if (hasCode(error, 'youtube.rate-limited')) rateLimits++;
    // One client can be limited alone. After two, more requests would only prolong it.
    if (rateLimits > 1 || hasCode(error, ...NETWORK_FAILURES)) stop = 'Not tried, since it would fail alike.';
    routes.push(check);
  }
  const checks = [...local, ...browser, ...routes];
  const has = (state: Check['state']): boolean => routes.some((check) => check.state === state);
  const isLimited = has('limited') && (Boolean(stop) || !has('broken'));
  const remote = has('ok') ? 'ok' : isLimited ? 'limited' : 'broken';
  const verdict = local.some(({ state }) => state === 'broken') ? 'broken' : remote;
  const lines = checks.map((check) => `${check.name}: ${check.state} - ${scrubCheck(check, settings).detail}`);
  return {
    verdict,
    checks,
    report: [`Tunekeep self-check, ${new Date().toISOString().slice(0, 10)}: ${verdict}`, ...lines].join('\n'),
  };
}

/** The music folder's path can hold a name that scrubbing does not know. */
export function scrubCheck(check: Check, { folder }: Settings): Check {
  return { ...check, detail: scrub(check.detail.replaceAll(folder, '[music folder]')) };
}

async function tokenCheck(browser: NonNullable<YouTubeContext['browser']>, videoId: string): Promise<Check> {
  try {
    const { token } = await browser('token', { videoId, binding: videoId, renew: false });
    return { name: 'token', state: 'ok', detail: `Minted, ${token.length} characters` };
  } catch (error) {
    return { name: 'token', state: 'broken', detail: messageOf(error) };
  }
}

function skipped({ name }: Route, detail: string): Check {
  return { name: `route ${name}`, state: 'skipped', detail };
}

async function routeCheck(
  route: Route,
  videoId: string,
  context: YouTubeContext,
): Promise<Check & { error?: unknown }> {
  if (route.cookies === 'required') return skipped(route, 'Used only with your account.');
  if (route.token === 'required' && !context.browser) return skipped(route, NEEDS_BROWSER);
  const name = `route ${route.name}`;
  try {
    const audio = await VideoAudio.find(videoId, context, oneRoute(route));
    if (audio.current.stream.seconds > MAX_CHECK_SECONDS) return skipped(route, 'The video is over 30 minutes long.');
    const bytes = await audio.withRetries(async (offered) => {
      let count = 0;
      for await (const chunk of offered.download(0, context.signal)) count += chunk.length;
      return count;
    });
    const { stream, remark } = audio.current;
    const facts = [`itag ${stream.itag}`, `${stream.kbps} kbit/s`, `${bytes} bytes`, remark];
    return { name, state: 'ok', detail: facts.filter(Boolean).join(', ') };
  } catch (error) {
    if (error instanceof NotApplicable) return skipped(route, 'Tried only while a video plays in a tab.');
    const isLimited = hasCode(error, 'youtube.rate-limited', 'youtube.bot-check');
    return { name, state: isLimited ? 'limited' : 'broken', detail: messageOf(error), error };
  }
}
