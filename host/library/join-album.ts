import { pickFields } from '../../shared/fields';
import { foldName } from '../../shared/text';
import { type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isOursToChange } from './authorship';
import { type Changed, changeFile, type Edit } from './changes/change-file';
import type { Change } from './changes/step';
import type { Library } from './library';
import { readTrack, type SavedFile, type Track } from './track';

/** A track that was saved on its own takes its place when its album is saved. One on another album stays there. */
export async function joinAlbum(
  library: Library,
  track: Track,
  { listed, pattern, change }: { listed: TrackMetadata; pattern: string; change: Change },
): Promise<Changed> {
  const { tags, provenance } = await readTrack(track.path);
  if (!provenance || !mayJoin({ tags, provenance }, listed.album)) return { path: track.path, warnings: [] };

  const values = pickFields(
    listed,
    listed.year ? ['album', 'albumArtist', 'track', 'year'] : ['album', 'albumArtist', 'track'],
  );
  const decide = (file: SavedFile): Edit | undefined => (mayJoin(file, listed.album) ? { values, pattern } : undefined);
  return changeFile(library, { file: track.path, change, decide });
}

function mayJoin(file: SavedFile, album: string): boolean {
  const own = file.tags.album;
  const isAlbumless = own === UNKNOWN_ALBUM && isOursToChange('album', file);
  return (isAlbumless || foldName(own) === foldName(album)) && !file.tags.track && isOursToChange('track', file);
}
