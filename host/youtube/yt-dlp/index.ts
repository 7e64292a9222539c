import { hasCode } from '../../../shared/errors';
import { linkTo } from '../../../shared/links';
import type { YouTubeContext } from '../context';
import { type AudioOffers, NotApplicable } from '../sources/source';
import { chooseFromInfo, detailsOfInfo, parseInfo } from './info';
import { invocationOf } from './invocation';
import { explainDownloadError, explainYtDlpError, findYtDlp, hasMendedYtDlp } from './program';
import { runYtDlp, textFromYtDlp } from './run';

/** yt-dlp asks for the watch page and, by default, as two clients. */
const REQUESTS_PER_VIDEO = 3;
/**
 * Without `duplicate`, the first format of each itag hides the others, such as the original behind a voice boost.
 * Without `incomplete`, a live stream fails for having no formats, before yt-dlp has said that it is live.
 */
const YOUTUBE_OPTIONS = 'youtube:formats=duplicate,incomplete;skip=hls,translated_subs';
const FOR_FACTS = ['-J', '--no-playlist', '-f', 'ba/b', '--extractor-args', YOUTUBE_OPTIONS];
const FOR_BYTES = ['--load-info-json', '-', '-f', 'b*', '-o', '-', '--fixup', 'never', '--quiet'];

/** The source that has yt-dlp fetch facts and bytes. Others mend it within days, and it needs no browser. */
export async function* fromYtDlp(videoId: string, context: YouTubeContext): AudioOffers {
  const program = await findYtDlp(context);
  if (!program) throw new NotApplicable('There is no yt-dlp');
  try {
    yield* offer(program, videoId, context);
  } catch (error) {
    if (!hasCode(error, 'youtube.changed', 'download.failed', 'video.unavailable')) throw error;
    const isMended = await hasMendedYtDlp(context);
    // A download that broke off gets a fresh address once, as on our routes.
    if (!isMended && error.code !== 'download.failed') throw error;
    yield* offer(program, videoId, context);
  }
}

async function* offer(program: string, videoId: string, context: YouTubeContext): AudioOffers {
  for (let request = 0; request < REQUESTS_PER_VIDEO; request++) await context.beforePlayerRequest();
  const asking = await invocationOf(program, [...FOR_FACTS, '--', linkTo({ kind: 'video', id: videoId })]);
  const answer = await textFromYtDlp(asking, context.signal).catch((error) => {
    throw explainYtDlpError(error, context);
  });
  const info = parseInfo(answer, videoId);
  const { stream, order } = chooseFromInfo(info, context.codec);
  yield { details: detailsOfInfo(info), stream, download: (_, signal) => download(program, order, signal) };
}

async function* download(program: string, order: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* runYtDlp({ ...(await invocationOf(program, FOR_BYTES)), input: order }, signal);
  } catch (error) {
    throw explainDownloadError(error);
  }
}
