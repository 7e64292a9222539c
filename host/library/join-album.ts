import { foldName } from '../../shared/text';
import { namingTags } from '../formats/provenance';
import { type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isEdited, noteWritten } from './edits';
import type { Library } from './library';
import { readTrack, type Track } from './track';
import { update } from './update';

/** A track that was saved on its own takes its place when its album is saved. One on another album stays there. */
export async function joinAlbum(
  library: Library,
  track: Track,
  listed: TrackMetadata,
  pattern: string,
): Promise<Track> {
  const isAlbumless = track.album === UNKNOWN_ALBUM || foldName(track.album) === foldName(listed.album);
  if (!track.ours || !isAlbumless || (await readTrack(track.path)).tags.track) return track;

  const { path, tags } = await update(library, track.path, (before, provenance) => {
    if (before.track || isEdited('track', before, provenance)) return undefined;
    const { album, albumArtist, year = before.year, track: number, trackCount, isCompilation } = listed;
    const change = {
      album,
      track: number,
      trackCount,
      ...(isEdited('albumArtist', before, provenance) ? {} : { albumArtist, isCompilation }),
      ...(isEdited('year', before, provenance) ? {} : { year }),
    };
    const written = { ...provenance.written, ...noteWritten(change, []) };
    return { change: { ...change, custom: namingTags({ ...provenance, written }) }, pattern };
  });
  return { ...track, path, album: tags.album };
}
