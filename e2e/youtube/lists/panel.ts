import { isGone, type Video } from '../catalogue/video';
import type { NextRequest } from '../innertube/next';
import { byline, clock, simple, watchEndpoint } from '../innertube/text';
import { thumbnailsOf } from '../media/thumbnail';
import type { World } from '../world';

const MIX_PAGE = 25;
const MIX_OVERLAP = 13;
const PLAYLIST_WINDOW = 200;

export interface Panel {
  title: string;
  videos: Video[];
  renderer: object;
}

/** The list beside the player: a window on a playlist, or one page of a Mix. */
export function panelOf({ catalogue }: World, request: NextRequest, signedIn: boolean): Panel | undefined {
  const { videoId, playlistId = '' } = request;
  const mix = catalogue.mixes.get(playlistId.replace(/^RD(AMVM|MM)/, 'RD'));
  const playlist = catalogue.playlist(playlistId);
  if (!mix && (!playlist || playlist.noPanel || (playlist.private && !signedIn))) return undefined;

  const all = ((signedIn && mix?.accountVideos) || (mix ?? playlist)?.videos || []).filter((video) => !isGone(video));
  const at = Math.max(
    0,
    all.findIndex(({ id }) => id === videoId),
  );
  // A Mix has no end: each page repeats part of the one before, and the last wraps round to the first.
  const from = Math.max(0, at - MIX_OVERLAP + 1);
  const videos = mix ? [...all, ...all].slice(from, from + MIX_PAGE) : all.slice(from, from + PLAYLIST_WINDOW);
  const title = playlist?.title ?? `Mix - ${all[0]?.title}`;
  const contents = videos.map((video, offset) => ({
    playlistPanelVideoRenderer: {
      videoId: video.id,
      title: simple(video.title),
      longBylineText: byline(video.channel),
      shortBylineText: byline(video.channel),
      thumbnail: thumbnailsOf(video),
      lengthText: simple(clock(video.seconds)),
      selected: from + offset === at,
      navigationEndpoint: watchEndpoint(video.id, playlistId, from + offset),
    },
  }));
  const renderer = {
    title,
    titleText: simple(title),
    playlistId,
    contents,
    currentIndex: at,
    localCurrentIndex: at - from,
    isInfinite: !!mix,
    totalVideos: mix ? undefined : all.length,
    ownerName: simple('YouTube'),
    shortBylineText: simple('YouTube'),
  };
  return { title, videos, renderer };
}
