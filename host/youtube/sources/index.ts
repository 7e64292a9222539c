import { log } from '../../system/log';
import { maySignInTab, type YouTubeContext } from '../context';
import { everyRoute, lastRoutes } from '../routes/route-search';
import { blame, couldYtDlpHelp, type Failure, isFailureOfSource, isVideosOwn, isWorthAsking } from './blame';
import { FirstChoice } from './first-choice';
import { type AudioOffers, type AudioSource, NotApplicable, type SourceName } from './source';

/** The cheapest first. The backups depend on nothing of ours, and are loaded only when they are needed. */
export const SOURCES: Record<SourceName, AudioSource> = {
  routes: everyRoute,
  async *tab(videoId, context) {
    yield* (await import('../tab')).fromTab(videoId, context);
  },
  async *'yt-dlp'(videoId, context) {
    yield* (await import('../yt-dlp')).fromYtDlp(videoId, context);
  },
  'last-routes': lastRoutes,
};

/** All sources as one. Once a backup has had to serve several videos in a row, it is asked first for a while. */
export async function* everySource(videoId: string, context: YouTubeContext): AudioOffers {
  const firstChoice = FirstChoice.among('source');
  const names = Object.keys(SOURCES) as SourceName[];
  const leader = firstChoice.name;
  const failures: Failure[] = [];
  for (const source of names.sort((a, b) => Number(b === leader) - Number(a === leader))) {
    const worth = isWorthAsking(source, failures);
    if (!worth || (worth === 'if-signed-in' && !(await maySignInTab(context)))) continue;
    try {
      yield* SOURCES[source](videoId, context);
      // A video that only the account can see says nothing against our routes, and poor audio must never lead.
      if (!failures.some(isVideosOwn) && source !== 'last-routes') firstChoice.noteSuccess(source, videoId);
      return;
    } catch (error) {
      context.signal.throwIfAborted();
      if (error instanceof NotApplicable) {
        log(`${videoId} by ${source}: not tried. ${error.message}`);
        continue;
      }
      if (!isFailureOfSource(error)) throw error;
      log(`${videoId} by ${source}: ${error.code} ${error.detail ?? ''}`);
      if (!/^(video|tab)\./.test(error.code)) firstChoice.noteFailure(source);
      // The other routes have said more than this one can.
      if (source !== 'last-routes') failures.push({ source, error });
    }
  }
  const reason = blame(failures);
  throw couldYtDlpHelp(reason) ? (await import('../yt-dlp/program')).offeringYtDlp(reason, context) : reason;
}
