import {
  hasCode,
  messageOf,
  NETWORK_FAILURES,
  type Problem,
  problem,
  problemOf,
  TunekeepError,
} from '../../shared/errors';
import type { Check, Diagnosis } from '../../shared/protocol/views';
import type { Settings } from '../../shared/settings';
import { currentAgeNote } from '../system/release/age';
import { releasePage } from '../system/release/page';
import { scrub } from '../system/scrub';
import type { YouTubeContext } from '../youtube/context';
import { offeringYtDlp } from '../youtube/yt-dlp/program';
import { browsersCheck, localChecks } from './local-checks';
import { musicCheck } from './music-check';
import { type CheckVideos, NEEDS_BROWSER, type SourceCheck, sourceChecks } from './source-checks';

/** A long-lived, freely licensed song that is long enough to need an accepted token. */
const CHECK_VIDEO = 'K4DyBUG242c';

/** Tries everything that a save depends on. */
export async function diagnose(
  settings: Settings,
  context: YouTubeContext,
  { videoId = CHECK_VIDEO, openVideoId = videoId }: Partial<CheckVideos>,
): Promise<Diagnosis> {
  const [local] = await Promise.all([localChecks(settings), releasePage.look()]);
  const age: Check[] = currentAgeNote() ? [{ name: 'version', state: 'warning', detail: currentAgeNote() }] : [];
  const browser: Check[] = context.browser
    ? [await tokenCheck(context.browser, videoId)]
    : [await browsersCheck(), { name: 'token', state: 'skipped', detail: NEEDS_BROWSER }];

  const sources = await sourceChecks(context, { videoId, openVideoId });
  const music = await musicCheck(settings, context.signal);
  const checks = [...local, ...age, ...browser, music, ...sources.map(({ error, ...check }) => check)];
  const remote = verdictOf(sources);
  const verdict = local.some(({ state }) => state === 'broken') ? 'broken' : remote;
  const lines = checks.map((check) => `${check.name}: ${check.state} - ${scrubCheck(check, settings).detail}`);
  return {
    verdict,
    checks,
    problem: remote === 'broken' ? causeOf(sources, context) : undefined,
    report: [`Tunekeep self-check, ${new Date().toISOString().slice(0, 10)}: ${verdict}`, ...lines].join('\n'),
  };
}

function verdictOf(sources: SourceCheck[]): Diagnosis['verdict'] {
  const has = (state: Check['state']): boolean => sources.some((check) => check.state === state);
  if (has('ok')) return 'ok';
  const rateLimits = sources.filter(({ error }) => hasCode(error, 'youtube.rate-limited')).length;
  return has('limited') && (rateLimits > 1 || !has('broken')) ? 'limited' : 'broken';
}

/** Why no source works: the connection, the video that was tried, or else YouTube. */
function causeOf(sources: SourceCheck[], context: YouTubeContext): Problem {
  const offline = NETWORK_FAILURES.find((code) => sources.some(({ error }) => hasCode(error, code)));
  if (offline) return problem(offline);
  const errors = sources.flatMap(({ error }) => (error instanceof TunekeepError ? [error] : []));
  const isTheVideo = errors.length > 0 && errors.every(({ code }) => code.startsWith('video.'));
  return problemOf(isTheVideo ? errors[0] : offeringYtDlp(new TunekeepError('youtube.changed'), context));
}

/** The music folder's path can hold a name that scrubbing does not know. */
export function scrubCheck(check: Check, { folder }: Settings): Check {
  // The release page's address is the project's, and not the user's.
  if (check.name === 'version') return check;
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
