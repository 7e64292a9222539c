import { messageOf } from '../../shared/errors';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { makeCover } from '../metadata/cover';
import { log } from '../system/log';
import type { YouTubeContext } from '../youtube/context';
import { fetchOriginalDetails, fetchWatchDetails, mergeDetails, type VideoDetails } from '../youtube/details';
import { factsOf, type Naming } from './facts';

type Warn = (warning: string) => void;

/** Completes what the player response left out. A fact that cannot be had is a warning, never a failure. */
export async function researchDetails(
  naming: Naming,
  known: VideoDetails,
  context: YouTubeContext,
  warn: Warn,
): Promise<VideoDetails> {
  const { videoId } = naming;
  const optional = (error: unknown): undefined => void log(`${videoId} details: ${messageOf(error)}`);
  // To a split, the chapters are essential.
  const watchPage = fetchWatchDetails(videoId, context);
  const shown = await (naming.options.splitChapters ? watchPage : watchPage.catch(optional));
  let details = mergeDetails(known, shown);
  // The rest costs a player request, so it is asked for only when it could change a tag.
  const tagsAs = (category: string): string => JSON.stringify(factsOf(naming, { ...details, category }));
  const mayBeTranslated = !known.title || (!known.description && shown?.chapters?.length);
  const needsCategory =
    !details.category && (!factsOf(naming, details).year || tagsAs('Music') !== tagsAs('Education'));
  if (mayBeTranslated || needsCategory)
    details = mergeDetails(mergeDetails(known, await fetchOriginalDetails(videoId, context).catch(optional)), shown);
  if (!factsOf(naming, details).year) warn('The year could not be found.');
  if (!details.title && !naming.item) warn('The title could not be found.');
  return details;
}

/** From the largest thumbnail that is a sound image. */
export async function researchCover(
  videoId: string,
  thumbnails: AsyncIterable<Buffer>,
  setup: FfmpegSetup,
  signal: AbortSignal,
  warn: Warn,
): Promise<Buffer | undefined> {
  const optional = (error: unknown): undefined => void (signal.aborted || log(`${videoId} cover: ${messageOf(error)}`));
  try {
    for await (const image of thumbnails) {
      const cover = await makeCover(setup, image, signal).catch(optional);
      if (cover) return cover;
    }
  } catch (error) {
    optional(error);
  }
  warn('No cover could be found.');
  return undefined;
}
