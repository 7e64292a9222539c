import { artUrlOf, LISTED_ART_SIZE } from '../../youtube/music/art-url';
import { Cache } from '../lookup/cache';
import { withDeadline } from '../lookup/deadline';
import { get } from '../lookup/get';
import { Service } from '../lookup/service';
import { isWholeJpeg } from './jpeg';

const GAP_MS = 50;
const DEADLINE_MS = 10_000;
const MAX_BYTES = 3_000_000;

const images = new Service("Google's image host", GAP_MS);
const pictures = new Cache<Buffer>(4);

/** An album's cover as a JPEG. */
export async function loadArt(artUrl: string, signal: AbortSignal): Promise<Buffer> {
  const [large, listed] = [artUrlOf(artUrl), artUrlOf(artUrl, LISTED_ART_SIZE)];
  if (!large || !listed) throw new Error("The album's art is not on Google's image hosts");
  return withDeadline({ name: images.name, ms: DEADLINE_MS }, signal, (own) =>
    pictures.get(large, own, (shared) =>
      loadJpeg(large, shared).catch(() => {
        shared.throwIfAborted();
        return loadJpeg(listed, shared);
      }),
    ),
  );
}

async function loadJpeg(url: string, signal: AbortSignal): Promise<Buffer> {
  const picture = await images.load(get(url, MAX_BYTES), signal);
  if (!picture) throw new Error("The album's art is missing");
  if (!isWholeJpeg(picture)) throw new Error("The album's art is not a JPEG");
  return picture;
}
