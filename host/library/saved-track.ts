import type { SavedTrack } from '../../shared/protocol/views';
import { formatOfFile } from '../formats';
import type { Track } from './track';

/** A track as the button and its panel are told of it. */
export function savedTrackOf({ path, artist, title, album, ours }: Omit<Track, 'modifiedAt'>): SavedTrack {
  return { path, artist, title, album, kbps: ours?.kbps ?? 0, format: formatOfFile(path) };
}
