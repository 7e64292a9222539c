import type { YouTubeContext } from '../context';
import { callInnertube } from '../innertube';
import { dig, findFirst, textOf, yearIn } from '../json';
import { requestPlayer } from '../player/request';
import type { PlayerResponse } from '../player/response';
import { type ChapterMark, chaptersOf } from './chapters';
import { dateIn } from './date';

/** What YouTube says about a video. No single answer has all of it. */
export interface VideoDetails {
  title: string;
  channel: string;
  description: string;
  category?: string;
  musicVideoType?: string;
  hasMusicCard?: boolean;
  /** Often names the wrong song, so it is only ever a hint. */
  musicCard?: { song: string; artist: string };
  uploadYear?: number;
  /** As YYYY-MM-DD. */
  uploadDate?: string;
  chapters?: ChapterMark[];
}

export function detailsOfPlayer({ videoDetails, microformat }: PlayerResponse): VideoDetails {
  const published = textOf(findFirst(microformat, 'publishDate') ?? findFirst(microformat, 'uploadDate'));
  return {
    title: videoDetails?.title ?? '',
    channel: videoDetails?.author ?? '',
    description: videoDetails?.shortDescription ?? '',
    musicVideoType: videoDetails?.musicVideoType,
    category: textOf(findFirst(microformat, 'category')) || undefined,
    uploadYear: yearIn(published),
    uploadDate: dateIn(published),
  };
}

export function detailsOfWatchPage(data: unknown): VideoDetails {
  const results = dig(data, 'contents', 'twoColumnWatchNextResults', 'results');
  const primary = findFirst(results, 'videoPrimaryInfoRenderer');
  const secondary = findFirst(results, 'videoSecondaryInfoRenderer');
  const card = findFirst(dig(data, 'engagementPanels'), 'videoAttributeViewModel');
  // Games and films have cards too, but not square ones.
  const hasMusicCard = dig(card, 'imageStyle') === 'VIDEO_ATTRIBUTE_IMAGE_STYLE_SQUARE';
  return {
    title: textOf(dig(primary, 'title')),
    channel: channelOf(findFirst(secondary, 'videoOwnerRenderer')),
    description: textOf(dig(secondary, 'attributedDescription') ?? dig(secondary, 'description')),
    hasMusicCard,
    musicCard: hasMusicCard ? { song: textOf(dig(card, 'title')), artist: textOf(dig(card, 'subtitle')) } : undefined,
    uploadYear: yearIn(textOf(dig(primary, 'dateText'))),
    uploadDate: dateIn(textOf(dig(primary, 'dateText'))),
    chapters: chaptersOf(data),
  };
}

/** A collaboration lists its channels in a dialog, the uploader's first. */
function channelOf(owner: unknown): string {
  const names = [
    dig(owner, 'title'),
    dig(findFirst(owner, 'listItemViewModel'), 'title'),
    dig(owner, 'attributedTitle'),
  ];
  return names.map(textOf).find(Boolean) ?? '';
}

/** The watch page's data, which costs no player request. Its title and chapter names may be translations. */
export async function fetchWatchDetails(videoId: string, { signal }: YouTubeContext): Promise<VideoDetails> {
  const body = { videoId, contentCheckOk: true, racyCheckOk: true };
  return detailsOfWatchPage((await callInnertube('/next', body, { client: 'WEB', signal })).data);
}

/** A web player response has the category and the original wording, even when it refuses to play. */
export async function fetchOriginalDetails(
  videoId: string,
  context: YouTubeContext,
): Promise<VideoDetails | undefined> {
  const { response } = await requestPlayer(videoId, { client: 'WEB', signal: context.signal }, context);
  return response.videoDetails?.videoId === videoId ? detailsOfPlayer(response) : undefined;
}

/** Fills the gaps in `first` from `more`. */
export function mergeDetails(first: VideoDetails, more: VideoDetails | undefined): VideoDetails {
  return { ...first, ...more, ...Object.fromEntries(Object.entries(first).filter(([, value]) => value)) };
}
