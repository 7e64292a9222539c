import type { Preview } from '../../shared/protocol/views';
import type { YouTubeContext } from '../youtube/context';
import { detailsOfPlayer } from '../youtube/details';
import { RouteSearch } from '../youtube/routes/route-search';
import { factsOf } from './facts';
import { chaptersFor } from './pieces';
import { researchDetails } from './research';

/** What a save would make of a video, for the panel beside the button. */
export function previewVideo(videoId: string, context: YouTubeContext, pathPattern: string): Promise<Preview> {
  return new RouteSearch(videoId, context, async ({ response, stream: { seconds, kbps } }) => {
    const naming = { videoId, options: {} };
    const details = await researchDetails(naming, detailsOfPlayer(response), context, () => undefined);
    return { ...factsOf(naming, details), seconds, kbps, chapters: chaptersFor(details, seconds).length, pathPattern };
  }).run();
}
