import { foldName } from '../../shared/text';
import type { Edition } from '../../shared/tracks';
import { type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { filesOnAlbum } from './album-place';
import { isOursToChange } from './authorship';
import type { Library } from './library';
import { readTrack, type SavedFile, type Track } from './track';

/** What the library has of a track that an album lists. */

export type ListedAlbum = Pick<TrackMetadata, 'album' | 'trackCount'>;

const EDITION_NOTES = { explicit: ' (Explicit)', clean: ' (Clean)' };

/** A track joins if it has no album, or no number on this one. An album takes over the single of its own name. */
export function mayJoin(file: SavedFile, listed: ListedAlbum): boolean {
  const { album, track, trackCount = Infinity } = file.tags;
  if (!isOursToChange('track', file)) return false;
  if (foldName(album) === foldName(listed.album)) return !track || trackCount < (listed.trackCount ?? 0);
  return album === UNKNOWN_ALBUM && isOursToChange('album', file) && !track;
}

/**
 * Of a video's files, those that may stand for it on this album, the likeliest first. A file that we put on another
 * release does not, as both have to be whole. One whose album may be the user's own word does.
 */
export async function standingFor(listed: ListedAlbum, tracks: Track[]): Promise<Track[]> {
  const [onIt, others]: [Track[], Track[]] = [[], []];
  for (const track of tracks) {
    if (foldName(track.album) === foldName(listed.album)) onIt.push(track);
    else if (await isOnNoRelease(track)) others.push(track);
  }
  return [...onIt, ...others];
}

async function isOnNoRelease(track: Track): Promise<boolean> {
  if (track.album === UNKNOWN_ALBUM) return true;
  const { tags, provenance } = await readTrack(track.path);
  return !provenance || !isOursToChange('album', { tags, provenance });
}

/** An album's name. Beside its other edition, it says which one it is. */
export async function nameOfEdition(
  library: Library,
  album: Pick<TrackMetadata, 'album' | 'albumArtist' | 'trackCount'>,
  edition: Edition,
): Promise<string> {
  if (edition === 'unknown') return album.album;
  const noted = album.album + EDITION_NOTES[edition];
  if ((await filesOnAlbum(library, { ...album, album: noted })).length > 0) return noted;
  const isOther = ({ tags, provenance }: SavedFile): boolean =>
    tags.trackCount === album.trackCount && ![edition, 'unknown', undefined].includes(provenance.edition);
  return (await filesOnAlbum(library, album)).some(isOther) ? noted : album.album;
}
