import type { Preview } from '../../shared/protocol/views';
import type { YouTubeContext } from '../youtube/context';
import { detailsOfPlayer } from '../youtube/details';
import { VideoAudio } from '../youtube/video-audio';
import { factsOf } from './facts';
import { chaptersFor } from './pieces';
import { researchDetails } from './research';

/** What a save would make of a video, for the panel beside the button. */
export async function previewVideo(videoId: string, context: YouTubeContext, pathPattern: string): Promise<Preview> {
  const { response, stream } = (await VideoAudio.find(videoId, context)).current;
  const { seconds, kbps } = stream;
  const naming = { videoId, options: {} };
  const details = await researchDetails(naming, detailsOfPlayer(response), context, () => undefined);
  return { ...factsOf(naming, details), seconds, kbps, chapters: chaptersFor(details, seconds).length, pathPattern };
}
