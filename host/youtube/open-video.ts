import type { YouTubeContext } from './context';
import type { VideoDetails } from './details';
import { everySource } from './sources';
import { VideoAudio } from './sources/video-audio';

/** What the first answer about a video says, and the way to its audio. */
export interface OpenVideo {
  details: VideoDetails;
  seconds: number;
  thumbnails?: unknown;
  audio: VideoAudio;
}

/** Where a save, a preview and a tidy all begin. No audio is fetched yet. Whoever wants none closes `audio`. */
export async function openVideo(videoId: string, context: YouTubeContext): Promise<OpenVideo> {
  const audio = await VideoAudio.find(videoId, context, everySource);
  const { details, stream, thumbnails } = audio.current;
  return { details, seconds: stream.seconds, thumbnails, audio };
}
