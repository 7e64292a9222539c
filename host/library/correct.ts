import type { SavedTrack } from '../../shared/protocol/views';
import { plainLine } from '../../shared/text';
import { formatOfFile } from '../formats';
import type { FileTags, TagChange } from '../formats/audio-format';
import { namingTags } from '../formats/provenance';
import { mainArtistOf } from '../metadata/track-metadata';
import { noteWritten, type WatchedField } from './edits';
import type { Library } from './library';
import type { Track } from './track';
import { update } from './update';

const CORRECTABLE = ['artist', 'title', 'album'] as const;

/** An empty correction only says that the names are right. */
export type Correction = Partial<Record<(typeof CORRECTABLE)[number], string>> & { swap?: boolean };

export function savedTrackOf({ path, artist, title, album, ours }: Omit<Track, 'modifiedAt'>): SavedTrack {
  return { path, artist, title, album, kbps: ours?.kbps ?? 0, format: formatOfFile(path) };
}

/** Gives a saved track the names that the user typed, which nothing else will change afterwards. */
export async function correct(
  library: Library,
  file: string,
  correction: Correction,
  pattern: string,
): Promise<SavedTrack> {
  const { path, tags, provenance } = await update(library, file, (before, { written }) => {
    const change = changeFor(before, correction);
    const typed: WatchedField[] = ['artist', 'title', ...(change.album ? ['album' as const] : [])];
    const noted = noteWritten({ artist: before.artist, title: before.title, ...change }, typed);
    // Correcting only the album says nothing about the other names.
    const isOnlyAlbum = Object.keys(change).join() === 'album';
    const naming = namingTags({
      namesFrom: 'user',
      written: { ...written, ...(isOnlyAlbum ? { album: noted.album as string } : noted) },
    });
    const custom = isOnlyAlbum ? { TUNEKEEP_WRITTEN: naming.TUNEKEEP_WRITTEN } : naming;
    return { change: { ...change, custom }, pattern };
  });
  return savedTrackOf({ ...tags, path, ours: provenance });
}

function changeFor(before: FileTags, correction: Correction): TagChange {
  const wanted = correction.swap ? { artist: before.title, title: before.artist, album: correction.album } : correction;
  const change: TagChange = {};
  for (const field of CORRECTABLE) {
    const value = plainLine(wanted[field] ?? '').normalize('NFC');
    if (value && value !== before[field]) change[field] = value;
  }
  if (!change.artist) return change;
  // An album artist that only mirrored the artist follows the correction.
  const mirrorsArtist = before.albumArtist === mainArtistOf(before) || before.artist.startsWith(before.albumArtist);
  return { ...change, artists: [change.artist], ...(mirrorsArtist ? { albumArtist: change.artist } : {}) };
}
