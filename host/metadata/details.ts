import type { YouTubeContext } from '../youtube/context';
import { fetchOriginalDetails, fetchWatchDetails, mergeDetails, type VideoDetails } from '../youtube/details';
import { type Naming, namesOf } from './names';

/** Completes what a player response left out. `optional` takes the failures that cost only a fact. */
export async function completeDetails(
  naming: Naming,
  fromPlayer: VideoDetails,
  context: YouTubeContext,
  optional: (error: unknown) => undefined,
): Promise<VideoDetails> {
  const { videoId, options } = naming;
  const watchPage = fetchWatchDetails(videoId, context);
  // To a split, the chapters are essential.
  const shown = await (options.splitChapters ? watchPage : watchPage.catch(optional));
  const details = mergeDetails(fromPlayer, shown);

  // The rest costs a player request, so it is asked for only when it could change a tag.
  const tagsAs = (category: string): string =>
    JSON.stringify({ ...namesOf(naming, { ...details, category }), namesFrom: undefined, doubt: undefined });
  const mayBeTranslated = !fromPlayer.title || (!fromPlayer.description && shown?.chapters?.length);
  const needsCategory =
    !details.category && (!namesOf(naming, details).year || tagsAs('Music') !== tagsAs('Education'));
  if (!mayBeTranslated && !needsCategory) return details;
  const original = await fetchOriginalDetails(videoId, context).catch(optional);
  return mergeDetails(mergeDetails(fromPlayer, original), shown);
}
