import type { Preview } from '../../shared/protocol/views';
import { detailsOfPlayer } from '../youtube/details';
import { Ladder } from '../youtube/routes/ladder';
import type { Visit } from '../youtube/visit';
import { factsOf } from './facts';
import { chaptersFor } from './pieces';
import { researchDetails } from './research';

/** What a save would make of a video, for the panel beside the button. */
export function previewVideo(videoId: string, visit: Visit, pathPattern: string): Promise<Preview> {
  return new Ladder(videoId, visit, async ({ response, stream: { seconds, kbps } }) => {
    const naming = { videoId, options: {} };
    const details = await researchDetails(naming, detailsOfPlayer(response), visit, () => undefined);
    return { ...factsOf(naming, details), seconds, kbps, chapters: chaptersFor(details, seconds).length, pathPattern };
  }).climb();
}
