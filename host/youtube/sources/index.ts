import { hasCode } from '../../../shared/errors';
import { log } from '../../system/log';
import type { YouTubeContext } from '../context';
import { everyRoute } from '../routes/route-search';
import { blame, type Failure, isFailureOfSource, isVideosOwn, isWorthAsking } from './blame';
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
};

/** All sources as one. Once a backup has had to serve several videos in a row, it is asked first for a while. */
export async function* everySource(videoId: string, context: YouTubeContext): AudioOffers {
  const firstChoice = FirstChoice.among('source');
  const names = Object.keys(SOURCES) as SourceName[];
  const leader = firstChoice.name;
  const failures: Failure[] = [];
  for (const source of names.sort((a, b) => Number(b === leader) - Number(a === leader))) {
    if (!isWorthAsking(source, failures, Boolean(context.mayUseSignedInTab))) continue;
    try {
      yield* SOURCES[source](videoId, context);
      // A video that only the account can see says nothing against our routes.
      if (!failures.some(isVideosOwn)) firstChoice.noteSuccess(source, videoId);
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
      failures.push({ source, error });
    }
  }
  const reason = blame(failures);
  const couldYtDlpHelp = hasCode(reason, 'youtube.changed', 'download.failed', 'token.unavailable', 'tab.signed-in');
  throw couldYtDlpHelp ? (await import('../yt-dlp/program')).offeringYtDlp(reason, context) : reason;
}
