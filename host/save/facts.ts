import { plainLine } from '../../shared/text';
import type { ListItem, SaveOptions } from '../../shared/tracks';
import type { TrackFacts } from '../formats/mp3/new-tag';
import { creditOf, songTitleOf } from '../metadata/credit';
import type { VideoDetails } from '../youtube/details';

export const UNKNOWN_ARTIST = 'Unknown Artist';
const UNKNOWN_ALBUM = 'YouTube';

export interface Naming {
  videoId: string;
  options: SaveOptions;
  item?: ListItem;
}

/** What the user typed comes first, then the album that the video was listed in, then the video itself. */
export function factsOf({ videoId, options, item }: Naming, details: VideoDetails): TrackFacts {
  const album = item?.album;
  const video = {
    ...details,
    title: details.title || item?.title || videoId,
    channel: details.channel || item?.channel || '',
  };
  const credit = creditOf(album ? { ...video, category: 'Music' } : video);
  const ownTitle = options.artist && !credit.album ? songTitleOf(video.title, options.artist) : credit.title;
  const mainArtist = clean(options.artist ?? credit.mainArtist, UNKNOWN_ARTIST);
  return {
    videoId,
    artist: clean(options.artist ?? credit.artist, mainArtist),
    mainArtist,
    albumArtist: clean(album?.artist ?? '', mainArtist),
    title: clean(options.title ?? ownTitle, videoId),
    album: clean(options.album ?? album?.name ?? credit.album ?? '', UNKNOWN_ALBUM),
    year: credit.releaseYear ?? album?.year ?? details.uploadYear,
    track: album?.track,
    trackCount: album?.trackCount,
  };
}

/** As far as a list's page tells. */
export function factsOfItem(naming: Naming): TrackFacts {
  return factsOf(naming, { title: '', channel: '', description: '' });
}

function clean(text: string, otherwise: string): string {
  return plainLine(text).normalize('NFC') || otherwise;
}
