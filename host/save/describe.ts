import { isWhole } from '../../shared/part';
import type { TimeRange } from '../../shared/time-ranges';
import { segmentsByPattern } from '../library/filing';
import type { Place } from '../library/placing';
import { wouldMixUp } from '../library/side-files';
import { chaptersOf, chaptersWithin } from '../metadata/chapters';
import type { NamedTrack } from '../metadata/names';
import { type Chapter, VARIOUS_ARTISTS } from '../metadata/track-metadata';
import { keptOf, type PlannedPiece } from './planning';
import { offerOf, type Recording } from './recording';
import type { SaveRequest } from './request';

/** A piece, and all that its file will say but for the cover. */
export interface DescribedPiece extends PlannedPiece {
  metadata: NamedTrack;
  kept?: TimeRange[];
  timedLyrics?: string;
}

export async function describe(
  piece: PlannedPiece,
  request: SaveRequest,
  recording: Recording,
): Promise<DescribedPiece> {
  const { videoId, audio, facts } = recording;
  const [names, kept] = await Promise.all([piece.names(), keptOf(piece, request, recording)]);
  const sound = { videoId, seconds: audio.current.stream.seconds, kept: kept ?? [piece.range] };
  const lyrics = piece.restored?.edited?.includes('lyrics') ? undefined : await facts.lyrics(sound);
  const isOwnAudio = videoId === request.videoId;
  const chapters = isWhole(piece.part) && isOwnAudio ? await chaptersIn(recording, kept) : [];
  const isCompilation = names.albumArtist === VARIOUS_ARTISTS || undefined;
  return {
    ...piece,
    kept,
    timedLyrics: lyrics?.timed,
    metadata: { ...names, isCompilation, chapters, lyrics: lyrics?.plain },
  };
}

export function placeOf(piece: DescribedPiece, request: SaveRequest, recording: Recording): Place {
  const { metadata, restored, part, kept, timedLyrics } = piece;
  const { videoId, subfolders, settings } = request;
  const segments = restored
    ? restored.file
        .replace(/\.\w+$/, '')
        .split(/[/\\]/)
        .filter(Boolean)
    : [...subfolders, ...segmentsByPattern(settings.pathPattern, videoId, metadata)];
  const arrival = { timeline: { videoId: recording.videoId, part, kept }, bringsLyrics: Boolean(timedLyrics) };
  return { segments, videoId, extension: offerOf(recording).format, isTaken: (file) => wouldMixUp(file, arrival) };
}

async function chaptersIn({ audio, facts }: Recording, kept: TimeRange[] | undefined): Promise<Chapter[]> {
  const { chapters } = chaptersOf(await facts.details(), audio.current.stream.seconds);
  return kept ? chaptersWithin(chapters, kept) : chapters;
}
