import { type Filing, filingOf, usedBy } from '../../shared/filing';
import { isWhole, type Part } from '../../shared/part';
import type { TimeRange } from '../../shared/time-ranges';
import { type Warning, warning } from '../../shared/warnings';
import { type Claim, contest, offAlbum } from '../library/album-place';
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
  filing: Filing;
  claim?: Claim;
  warning?: Warning;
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
  const metadata = { ...names, isCompilation, chapters, lyrics: lyrics?.plain };
  const claim = piece.restored ? undefined : await claimOf(piece.part, metadata, request, recording);
  const found = { ...request.listing, date: (await facts.details()).uploadDate };
  const filing = piece.restored
    ? filingOf((name) => piece.restored?.[name])
    : usedBy(request.settings.pathPattern, found);
  const described = { ...piece, kept, timedLyrics: lyrics?.timed, metadata, filing, claim };
  return claim && (await contest(request.library, claim)).isLost ? withoutPlace(described, request) : described;
}

/** The piece as it is saved when another file holds its place on the album. */
export function withoutPlace(piece: DescribedPiece, { options }: SaveRequest): DescribedPiece {
  const { metadata } = piece;
  return {
    ...piece,
    metadata: { ...metadata, ...offAlbum(metadata, Boolean(options.album)) },
    claim: undefined,
    warning: warning('album.place-taken', metadata.track ?? 0, metadata.album),
  };
}

async function claimOf(
  part: Part,
  tags: NamedTrack,
  { item }: SaveRequest,
  { videoId, facts }: Recording,
): Promise<Claim> {
  const songId = (await facts.release())?.songId;
  return { videoId, part, tags, songId, isListed: Boolean(item?.album) && isWhole(part) };
}

export function placeOf(piece: DescribedPiece, request: SaveRequest, recording: Recording): Place {
  const { metadata, restored, part, kept, timedLyrics } = piece;
  const { videoId, subfolders, settings } = request;
  const segments = restored
    ? restored.file
        .replace(/\.\w+$/, '')
        .split(/[/\\]/)
        .filter(Boolean)
    : [...subfolders, ...segmentsByPattern(settings.pathPattern, videoId, { ...metadata, ...piece.filing })];
  const arrival = { timeline: { videoId: recording.videoId, part, kept }, bringsLyrics: Boolean(timedLyrics) };
  return { segments, videoId, extension: offerOf(recording).format, isTaken: (file) => wouldMixUp(file, arrival) };
}

async function chaptersIn({ audio, facts }: Recording, kept: TimeRange[] | undefined): Promise<Chapter[]> {
  const { chapters } = chaptersOf(await facts.details(), audio.current.stream.seconds);
  return kept ? chaptersWithin(chapters, kept) : chapters;
}
