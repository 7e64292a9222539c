import type { FieldValues } from '../../shared/fields';

export interface Chapter {
  title: string;
  start: number;
  end: number;
  /** From a "Singer:" line under it in the description. */
  singers?: string[];
}

/** What a file says about its track, whatever its format. */
export interface TrackMetadata extends FieldValues<Buffer> {
  /** The page that it was saved from. */
  link?: string;
  chapters?: Chapter[];
}

export const UNKNOWN_ARTIST = 'Unknown Artist';
export const UNKNOWN_ALBUM = 'YouTube';
export const VARIOUS_ARTISTS = 'Various Artists';
/** A release with no more tracks is a single, which often has the name of an album. */
export const MAX_SINGLE_TRACKS = 3;

/** The artist under whom a track is filed. */
export function mainArtistOf({
  artist,
  artists,
  albumArtist,
}: Pick<TrackMetadata, 'artist' | 'artists' | 'albumArtist'>): string {
  const candidates = [artists[0], albumArtist];
  return candidates.find((name) => name && artist.includes(name)) ?? artist;
}
