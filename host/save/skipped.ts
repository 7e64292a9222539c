import type { TrackResult } from '../../shared/tracks';
import { type Warning, warned } from '../../shared/warnings';
import type { Track } from '../library/track';

export function skipped(videoId: string, { artist, title, path, ours }: Track, warning?: Warning): TrackResult {
  const source = ours && { itag: ours.itag, kbps: ours.kbps };
  return { videoId, status: 'skipped', artist, title, path, source, ...warned([warning]) };
}
