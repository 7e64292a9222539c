import { thumbnailOf } from '../../../shared/links';
import { load } from '../http';

const SIZES = ['maxresdefault', 'hq720', 'sddefault', 'hqdefault', 'mqdefault'];

/** The thumbnails that exist, largest first. Player responses often list only small ones. */
export async function* thumbnailsOf(videoId: string, signal: AbortSignal): AsyncGenerator<Buffer> {
  for (const size of SIZES) {
    const { status, body } = await load(thumbnailOf(videoId, size), {}, signal);
    if (status === 200) yield body;
  }
}
