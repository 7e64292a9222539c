import { FORMAT_LABELS } from '../../shared/formats';
import type { TrackResult } from '../../shared/tracks';
import { type Warning, warned, warning } from '../../shared/warnings';
import type { Committed } from '../library/commit';
import type { Track } from '../library/track';
import { cutsOf } from './cuts';
import { type DescribedPiece, withoutPlace } from './describe';
import type { Recording } from './recording';
import { offerOf } from './recording';
import type { SaveRequest } from './request';
import { skipped } from './skipped';

export function committedResult(
  done: Committed,
  piece: DescribedPiece,
  request: SaveRequest,
  recording: Recording,
  bytes: number,
): TrackResult {
  if (done.status === 'skipped') return skipped(request.videoId, done.track, done.warning);
  const result =
    done.status === 'saved'
      ? newTrackResult(done.hasLeftAlbum ? withoutPlace(piece, request) : piece, done.path, request, recording)
      : oldTrackResult(done.track, request, recording);
  return {
    ...result,
    status: done.status,
    source: result.source && { ...result.source, bytes: result.source.bytes ?? bytes },
    ...warned(done.status === 'saved' ? done.warnings : [done.warning], result),
  };
}

/** A track that is not in the library yet, as a dry run reports it. */
export function newTrackResult(
  piece: DescribedPiece,
  path: string,
  request: SaveRequest,
  recording: Recording,
): TrackResult {
  const { artist, title, album, albumArtist, year, track, namesFrom, doubt, lyrics } = piece.metadata;
  const result = oldTrackResult({ artist, title, path }, request, recording);
  return {
    ...result,
    ...warned([piece.warning], result),
    ...{ album, albumArtist, year, track, namesFrom, doubt },
    recordingId: recording.videoId === request.videoId ? undefined : recording.videoId,
    lyrics: piece.timedLyrics ? 'timed' : lyrics ? 'plain' : undefined,
    cuts: cutsOf(piece.range, piece.kept, recording.audio.current.stream.seconds),
  };
}

/** A track whose audio alone would change. */
export function oldTrackResult(
  { artist, title, path }: Pick<Track, 'artist' | 'title' | 'path'>,
  { videoId }: SaveRequest,
  recording: Recording,
): TrackResult {
  const { itag, kbps, bytes } = recording.audio.current.stream;
  const source = { itag, kbps, bytes };
  return { videoId, status: 'planned', artist, title, path, source, ...warned(warningsOf(recording)) };
}

function warningsOf(recording: Recording): Warning[] {
  const { format, kbps, isOriginal, isFallback } = offerOf(recording);
  const warnings = [...recording.facts.warnings];
  if (!isOriginal) warnings.push(warning('audio.dubbed'));
  if (isFallback) warnings.push(warning('audio.low-quality', kbps));
  if (format !== recording.format)
    warnings.push(warning('audio.other-format', FORMAT_LABELS[recording.format], FORMAT_LABELS[format]));
  return warnings;
}
