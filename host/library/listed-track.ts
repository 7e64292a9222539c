import { foldName } from '../../shared/text';
import { type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isAboutAsLong } from './album-place';
import { authorOf, isOursToChange } from './authorship';
import { readTrack, type SavedFile, type Track } from './track';

/** What the library has of a track that an album lists. */

export type ListedPlace = Pick<TrackMetadata, 'album' | 'track' | 'trackCount'>;

/** A track may join an album if it has no number, and no album or this one. */
export function mayJoin(file: SavedFile, listed: ListedPlace): boolean {
  const { album, track } = file.tags;
  const isAlbumless = album === UNKNOWN_ALBUM && isOursToChange('album', file);
  return (isAlbumless || foldName(album) === foldName(listed.album)) && !track && isOursToChange('track', file);
}

/** It has the listed number, whatever the user has called the album since. */
export function holdsPlace({ tags }: Pick<SavedFile, 'tags'>, listed: ListedPlace): boolean {
  return tags.track === listed.track && isAboutAsLong(tags, listed.trackCount);
}

/**
 * Of a video's files, those that may stand for it on this album, the likeliest first. A file that we put on another
 * release does not, as both have to be whole. One whose place may be the user's own word does.
 */
export async function standingFor(listed: ListedPlace, tracks: Track[]): Promise<Track[]> {
  const [onIt, others]: [Track[], Track[]] = [[], []];
  for (const track of tracks) {
    const { tags, provenance } = await readTrack(track.path);
    const isNamed = foldName(tags.album) === foldName(listed.album);
    if (isNamed && holdsPlace({ tags }, listed)) onIt.push(track);
    else if (!provenance || !isOnOtherRelease({ tags, provenance }, listed, isNamed)) others.push(track);
  }
  return [...onIt, ...others];
}

function isOnOtherRelease(file: SavedFile, listed: ListedPlace, isNamed: boolean): boolean {
  const isOurAlbum = !isNamed && file.tags.album !== UNKNOWN_ALBUM && isOursToChange('album', file);
  if (isOurAlbum) return true;
  const numberBy = authorOf('track', file);
  if (!file.tags.track || numberBy === 'user' || holdsPlace(file, listed)) return false;
  // Release 1.0.0 cannot tell who wrote a number, but nobody renumbers an album's track as a single.
  return numberBy === 'tunekeep' || !isAboutAsLong(file.tags, listed.trackCount);
}
