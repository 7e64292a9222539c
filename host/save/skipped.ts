import type { TrackResult } from '../../shared/tracks';
import type { Track } from '../library/track';

export function skipped(videoId: string, { artist, title, path, ours }: Track, warning?: string): TrackResult {
  const source = ours && { itag: ours.itag, kbps: ours.kbps };
  return { videoId, status: 'skipped', artist, title, path, source, warnings: warning ? [warning] : [] };
}
