import { TunekeepError } from '../../shared/errors';
import { declarationOf, EXPORTED_FIELDS } from '../../shared/fields';
import { isChapter, parsePart, rangeOf, WHOLE } from '../../shared/part';
import { foldName } from '../../shared/text';
import { clipTitle, formatTime } from '../../shared/time';
import type { TimeRange } from '../../shared/time-ranges';
import type { RestoredTrack, SaveOptions } from '../../shared/tracks';
import { sentenceOf, warning } from '../../shared/warnings';
import { isNear, type Wanted } from '../library/plan';
import { chaptersOf } from '../metadata/chapters';
import type { NamedTrack } from '../metadata/names';
import type { Recording } from './recording';
import type { SaveRequest } from './request';

/** One file to make from a video: all of it, a clip or a chapter. */
export interface Piece extends Pick<Wanted, 'part' | 'range' | 'chapter'> {
  names(): Promise<NamedTrack>;
  restored?: RestoredTrack;
}

export function assertValidClip({ from = 0, to = Infinity, splitChapters }: SaveOptions): void {
  if (from >= to) throw new TunekeepError('clip.invalid', 'It ends before it starts');
  if (splitChapters && (from > 0 || to < Infinity))
    throw new TunekeepError('clip.invalid', 'A clip cannot also be split by chapters');
}

/** The video that is divided. */
type Whole = Pick<Recording, 'audio' | 'facts'>;

export async function piecesOf(
  { options, restore }: Pick<SaveRequest, 'options' | 'restore'>,
  recording: Whole,
): Promise<Piece[]> {
  if (restore) return restoredPieces(restore, recording);
  const chapters = options.splitChapters ? await chapterPieces(recording) : [];
  if (options.splitChapters && chapters.length === 0) recording.facts.warnings.add(warning('chapter.none'));
  return chapters.length ? chapters : [singlePiece(recording, options)];
}

function singlePiece({ audio, facts }: Whole, { from = 0, to: wantedTo = Infinity }: Partial<TimeRange>): Piece {
  const { seconds } = audio.current.stream;
  if (from > 0 && from >= seconds) throw new TunekeepError('clip.invalid', `The video is ${formatTime(seconds)} long`);
  const range = { from, to: wantedTo < seconds ? wantedTo : undefined };
  if (from === 0 && !range.to) return { part: WHOLE, range, names: () => facts.names() };
  const names = async (): Promise<NamedTrack> => {
    const video = await facts.names();
    const clipped = (title: string): string => clipTitle(title, from, range.to ?? seconds);
    const { doubt } = video;
    const other = doubt?.other && { ...doubt.other, title: clipped(doubt.other.title) };
    return { ...video, title: clipped(video.title), doubt: doubt && { ...doubt, other } };
  };
  return { part: { kind: 'clip', range }, range, names };
}

/** Each chapter starts at the very sample where the one before ends. */
async function chapterPieces({ audio, facts }: Whole): Promise<Piece[]> {
  const { chapters, warnings } = chaptersOf(await facts.details(), audio.current.stream.seconds);
  for (const each of warnings) facts.warnings.add(each);
  return (await facts.tracks(chapters)).map((track, index) => {
    const range = { from: chapters[index]?.start ?? 0, to: chapters[index + 1]?.start };
    const chapter = { title: track.title, number: index + 1, count: chapters.length };
    return { part: { kind: 'chapter', range }, range, chapter, names: async () => track };
  });
}

/** A chapter that the video no longer has fails the save only when nothing else is left. */
async function restoredPieces(tracks: RestoredTrack[], recording: Whole): Promise<Piece[]> {
  const found = await Promise.all(tracks.map((track) => restoredPiece(track, recording)));
  const gone = tracks.filter((_, index) => !found[index]).map(({ title, part }) => `"${title ?? part}"`);
  const loss = warning('chapter.gone', gone.join(', '));
  if (gone.length === tracks.length) throw new TunekeepError('clip.invalid', sentenceOf(loss));
  if (gone.length) recording.facts.warnings.add(loss);
  return found.flatMap((piece) => piece ?? []).sort((a, b) => a.range.from - b.range.from);
}

async function restoredPiece(exported: RestoredTrack, recording: Whole): Promise<Piece | undefined> {
  const { title, track, trackCount, lacks } = exported;
  if (lacks) recording.facts.warnings.add(warning('import.partial', lacks.join(', ')));
  const part = parsePart(exported.part);
  const range = rangeOf(part);
  const { seconds } = recording.audio.current.stream;
  const isEdited = !isNear(exported.videoSeconds ?? seconds, seconds);
  if (isEdited && (part.kind === 'clip' || exported.kept)) recording.facts.warnings.add(warning('import.video-edited'));

  // Version 1 knew a chapter only by its number, and in an edited video the old times mean nothing.
  const isSought = isChapter(part) && (!range || isEdited);
  const piece = isSought
    ? chapterLike(exported, part.kind === 'numbered-chapter' ? part.number : undefined, await chapterPieces(recording))
    : singlePiece(recording, range ?? {});
  if (!piece) return undefined;

  const names = async (): Promise<NamedTrack> => {
    const found = await piece.names();
    const isAsFound = exported.artist === found.artist && title === found.title && exported.namesFrom !== 'user';
    return { ...found, ...valuesOf(exported), doubt: isAsFound ? found.doubt : undefined };
  };
  const chapter = isChapter(part) ? { title: title ?? '', number: track ?? 0, count: trackCount ?? 0 } : undefined;
  const restored = isEdited ? { ...exported, kept: undefined } : exported;
  return { ...piece, part: range && !isSought ? part : piece.part, chapter, names, restored };
}

/** What an export says of a file's fields. One that it lacks is looked up, unless the user had removed it. */
function valuesOf(exported: RestoredTrack): Partial<NamedTrack> {
  const { artist, artists = artist ? [artist] : undefined, track, trackCount, namesFrom, edited = [] } = exported;
  const removed = EXPORTED_FIELDS.filter((field) => edited.includes(field));
  const given = EXPORTED_FIELDS.filter((field) => exported[field]);
  return {
    ...Object.fromEntries(removed.map((field) => [field, declarationOf(field).isRequired ? '' : undefined])),
    ...Object.fromEntries(given.map((field) => [field, exported[field]])),
    ...(namesFrom && { namesFrom }),
    ...((exported.albumArtist || removed.includes('albumArtist')) && { albumArtists: exported.albumArtists }),
    ...((artists || removed.includes('artist')) && { artists: artists ?? [] }),
    ...{ track, trackCount },
  };
}

/** By its name. One that was renamed is known by its number, as long as the video has as many chapters as it had. */
function chapterLike(
  { title = '', trackCount }: RestoredTrack,
  number: number | undefined,
  all: Piece[],
): Piece | undefined {
  const named = all.filter(({ chapter }) => foldName(chapter?.title ?? '') === foldName(title));
  if (named.length === 1) return named[0];
  return number && (trackCount ?? all.length) === all.length ? all[number - 1] : undefined;
}
