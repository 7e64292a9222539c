import { type MainField, pickFields } from '../../shared/fields';
import { foldName } from '../../shared/text';
import { type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isOursToChange } from './authorship';
import { type Changed, changeFile, type Edit, previewChange } from './changes/change-file';
import type { Change } from './changes/step';
import type { Library } from './library';
import type { ShownPaths } from './placing';
import { readTrack, type SavedFile, type Track } from './track';

export interface Joining {
  listed: TrackMetadata;
  pattern: string;
}

/** A track that was saved on its own takes its place when its album is saved. One on another album stays there. */
export async function joinAlbum(
  library: Library,
  track: Track,
  { change, ...joining }: Joining & { change: Change },
): Promise<Changed | undefined> {
  if (!(await isWorthOpening(track, joining))) return undefined;
  const changed = await changeFile(library, { file: track.path, change, decide: (file) => editFor(file, joining) });
  return changed.step && changed;
}

/** What `joinAlbum` would do. */
export async function previewJoin(
  library: Library,
  track: Track,
  joining: Joining,
  shownPaths: ShownPaths,
): Promise<Changed | undefined> {
  if (!(await isWorthOpening(track, joining))) return undefined;
  return previewChange(library, { file: track.path, decide: (file) => editFor(file, joining) }, shownPaths);
}

async function isWorthOpening(track: Track, { listed }: Joining): Promise<boolean> {
  const { tags, provenance } = await readTrack(track.path);
  return Boolean(provenance && mayJoin({ tags, provenance }, listed.album));
}

function editFor(file: SavedFile, { listed, pattern }: Joining): Edit | undefined {
  const fields: MainField[] = ['album', 'albumArtist', 'track'];
  const values = pickFields(listed, listed.year ? [...fields, 'year'] : fields);
  return mayJoin(file, listed.album) ? { values, pattern } : undefined;
}

function mayJoin(file: SavedFile, album: string): boolean {
  const own = file.tags.album;
  const isAlbumless = own === UNKNOWN_ALBUM && isOursToChange('album', file);
  return (isAlbumless || foldName(own) === foldName(album)) && !file.tags.track && isOursToChange('track', file);
}
