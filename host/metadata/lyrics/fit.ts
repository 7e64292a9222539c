import type { TimedLine } from './lrc';
import { type Lyrics, SAME_LENGTH_SECONDS } from './record';

export interface SavedAudio {
  /** The source is the song as released, not a music video. */
  isAlbumRecording: boolean;
  sourceSeconds: number;
  /** What is left of the source after cuts, in seconds and in order. Absent when nothing is cut. */
  keptRanges?: { start: number; end: number }[];
}

/** The timed lines as they fall in the saved audio, or nothing when they may be out of step with it. */
export function fitTimedLyrics({ timed, seconds }: Lyrics, audio: SavedAudio): TimedLine[] | undefined {
  const { isAlbumRecording, sourceSeconds, keptRanges = [{ start: 0, end: sourceSeconds }] } = audio;
  if (!timed || !seconds) return undefined;
  if (timed.some(({ ms, text }) => text && ms > (seconds + SAME_LENGTH_SECONDS) * 1000)) return undefined;
  const isAsLong = (length: number): boolean => Math.abs(length - seconds) <= SAME_LENGTH_SECONDS;
  if (isAlbumRecording) return isAsLong(sourceSeconds) ? afterCuts(timed, keptRanges) : undefined;

  // A video as long as its song can still start ten seconds late. But when someone has marked where the music
  // starts and stops, and exactly the song's length is left, then what is left is the song.
  const keptSeconds = keptRanges.reduce((sum, { start, end }) => sum + end - start, 0);
  return isAsLong(keptSeconds) && !isAsLong(sourceSeconds) ? timed : undefined;
}

function afterCuts(lines: TimedLine[], keptRanges: NonNullable<SavedAudio['keptRanges']>): TimedLine[] | undefined {
  const kept: TimedLine[] = [];
  let position = 0;
  for (const { start, end } of keptRanges) {
    const inside = lines.filter(({ ms }) => ms >= start * 1000 && ms < end * 1000);
    kept.push(...inside.map(({ ms, text }) => ({ ms: Math.round(ms + (position - start) * 1000), text })));
    position += end - start;
  }
  return kept.some(({ text }) => text) ? kept : undefined;
}
