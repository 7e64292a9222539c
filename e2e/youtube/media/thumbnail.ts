import { readFile } from 'node:fs/promises';
import { isGone, type Video } from '../catalogue/video';
import { artworkFile } from '../files/artwork';
import { type Exchange, send } from '../net/exchange';

const SIZES = {
  default: [120, 90],
  mqdefault: [320, 180],
  hqdefault: [480, 360],
  sddefault: [640, 480],
  hq720: [1280, 720],
  maxresdefault: [1280, 720],
} as const;
type Size = keyof typeof SIZES;

const exists = (video: Video, size: string): size is Size =>
  Object.hasOwn(SIZES, size) && !(video.thumbnail === 'letterbox-only' && SIZES[size as Size][0] > 640);

export function thumbnailUrl({ id, thumbnail }: Video, size: Size): string {
  return thumbnail === 'webp'
    ? `https://i.ytimg.com/vi_webp/${id}/${size}.webp`
    : `https://i.ytimg.com/vi/${id}/${size}.jpg`;
}

export const thumbnailsOf = (video: Video, sizes: Size[] = ['default', 'hqdefault']) => ({
  thumbnails: sizes
    .filter((size) => exists(video, size))
    .map((size) => ({ url: thumbnailUrl(video, size), width: SIZES[size][0], height: SIZES[size][1] })),
});

export async function thumbnail(exchange: Exchange): Promise<void> {
  const [, , id = '', size = '', extension] = exchange.url.pathname.split(/[/.]/);
  exchange.record.videoId = id;
  const video = exchange.world.catalogue.video(id);
  const removed = video && isGone(video) && video.availability !== 'private';
  if (!video || removed || video.thumbnail === 'none' || !exists(video, size)) return send(exchange, 404);
  if (video.thumbnail === 'broken') return send(exchange, 200, 'not a picture', { 'content-type': 'image/jpeg' });
  // YouTube also answers some .jpg addresses with WebP.
  const type = extension === 'webp' || video.thumbnail === 'webp' ? 'webp' : 'jpg';
  const [width, height] = SIZES[size];
  const picture = await readFile(await artworkFile(video, width, height, type));
  send(exchange, 200, picture, {
    'content-type': type === 'jpg' ? 'image/jpeg' : 'image/webp',
    'access-control-allow-origin': '*',
  });
}
