import { thumbnailOf } from '../../../shared/links';
import { load } from '../http';
import { arrayOf, dig, textOf } from '../json';

const USUAL_WIDTHS = { maxresdefault: 1280, hq720: 1280, sddefault: 640, hqdefault: 480, mqdefault: 320 };

/** The thumbnails that exist, largest first. A player response often lists only small ones, so the usual are tried too. */
export async function* thumbnailsOf(videoId: string, listed: unknown, signal: AbortSignal): AsyncGenerator<Buffer> {
  const candidates = [
    ...Object.entries(USUAL_WIDTHS).map(([size, width]) => ({ url: thumbnailOf(videoId, size), width })),
    ...arrayOf(dig(listed, 'thumbnails'))
      .slice(-6)
      .map((image) => ({ url: textOf(dig(image, 'url')), width: Number(dig(image, 'width')) || 0 })),
  ];
  const urls = candidates.sort((a, b) => b.width - a.width).map(({ url }) => url);
  for (const url of new Set(urls.filter((candidate) => /^https:\/\/i\d?\.ytimg\.com\//.test(candidate)))) {
    const { status, body } = await load(url, {}, signal);
    if (status === 200) yield body;
  }
}
