import type { FormatName } from '../../shared/formats';
import { isChapter, isChapterNumbered, isSamePart, isWhole, type Part, WHOLE } from '../../shared/part';
import { foldName } from '../../shared/text';
import { EVERYTHING, lengthOf, type TimeRange } from '../../shared/time-ranges';
import { type Warning, warning } from '../../shared/warnings';
import { formatOfFile } from '../formats';
import { isReadOnly } from './content';
import type { Library, Song } from './library';
import { type ListedPlace, standingFor } from './listed-track';
import { readTrack, secondsOf, type Track } from './track';
import { isAudioIntact } from './verify';

/** An upgrade must gain more than this. */
const UPGRADE_MARGIN_KBPS = 32;
/** The formats of one video differ in length by less than this. */
const SAME_SECONDS = 1;

/** A track that a save would add. */
export interface Wanted {
  /** The video whose audio it is, and then a music video that it stands in for. */
  videoIds: [string, ...string[]];
  part: Part;
  range: TimeRange;
  chapter?: { title: string; number: number; count: number };
  /** Set when a file in another format will not do. */
  onlyFormat?: FormatName;
  /** Set for a track of an album's list: a file on another release will not do. */
  listedOn?: ListedPlace;
  /** Where an export had it, and which of several files of the same audio it is, from 1. */
  file?: string;
  copy?: number;
  /** By these, another tool's file of the whole track is known. */
  songs: Song[];
  lengths: number[];
}

/** The audio that YouTube has for it now. */
export interface Offered {
  format: FormatName;
  kbps: number;
  seconds: number;
  isFallback: boolean;
  isOriginal: boolean;
}

export type Plan =
  | { action: 'save' }
  | { action: 'skip'; track: Track; warning?: Warning }
  /** The new audio is to be cut as the old was. */
  | { action: 'upgrade'; track: Track; kept?: TimeRange[] };

export const OTHER_AUDIO: Warning = warning('upgrade.video-edited');

/** The one place that decides what to do with a track. Without an offer, whatever is there is kept. */
export async function plan(library: Library, wanted: Wanted, offered?: Offered): Promise<Plan> {
  const track = await findExisting(library, wanted, offered?.seconds);
  if (!track) return { action: 'save' };
  if (!offered || !isBetter(offered, track) || track.ours?.videoId !== wanted.videoIds[0])
    return { action: 'skip', track };
  if (isReadOnly(track.path)) return { action: 'skip', track, warning: warning('file.read-only') };
  if ((await isAudioIntact(track.path)) === false)
    return { action: 'skip', track, warning: warning('upgrade.file-edited') };

  const { kept, sourceSeconds = offered.seconds } = (await readTrack(track.path)).provenance ?? {};
  const isAsLong = isNear(await secondsOf(track.path), lengthOf(kept ?? [wanted.range], offered.seconds));
  if (!isAsLong || !isNear(sourceSeconds, offered.seconds)) return { action: 'skip', track, warning: OTHER_AUDIO };
  return { action: 'upgrade', track, kept };
}

/** Only our own audio is ever replaced, in its own format, and never by a dub. A fallback yields to any other. */
export function isBetter(offered: Offered, { ours, path }: Pick<Track, 'ours' | 'path'>): boolean {
  if (!ours?.kbps || !offered.isOriginal || offered.format !== formatOfFile(path)) return false;
  return offered.kbps - ours.kbps > UPGRADE_MARGIN_KBPS || (ours.isFallback && !offered.isFallback);
}

export function wantWhole(videoId: string, songs: Song[] = [], seconds?: number): Wanted {
  return {
    videoIds: [videoId],
    part: WHOLE,
    range: EVERYTHING[0] as TimeRange,
    songs,
    lengths: seconds ? [seconds] : [],
  };
}

async function findExisting(library: Library, wanted: Wanted, videoSeconds = Number.NaN): Promise<Track | undefined> {
  const { videoIds, part, chapter, onlyFormat, songs, lengths, file, listedOn, copy = 1 } = wanted;
  const hasFormat = ({ path }: Track): boolean => !onlyFormat || formatOfFile(path) === onlyFormat;
  const hasPart = ({ ours }: Track): boolean => isSamePart(ours?.part, part);
  for (const videoId of videoIds) {
    const inFormat = (await library.tracksOf(videoId)).filter(hasFormat);
    const tracks = listedOn ? await standingFor(listedOn, inFormat) : inFormat;
    const holding: Track[] = [];
    // A file of the very same range goes before one that only looks like it.
    for (const track of tracks.sort((a, b) => Number(hasPart(b)) - Number(hasPart(a))))
      if (chapter ? await holdsChapter(track, wanted, videoSeconds) : hasPart(track)) holding.push(track);
    const found = holding.find(({ path }) => library.nameOf(path) === file) ?? holding[copy - 1];
    if (found) return found;
  }
  const foreign =
    isWhole(part) && copy === 1 && lengths.length ? await library.findForeign(videoIds, songs, lengths) : undefined;
  return foreign && hasFormat(foreign) ? foreign : undefined;
}

/** An uploader can insert, move and rename chapters, so a number alone says nothing. */
async function holdsChapter(track: Track, { part, range, chapter }: Wanted, videoSeconds: number): Promise<boolean> {
  const own = track.ours?.part;
  if (!chapter || !isChapter(own)) return false;
  const isSameName = foldName(track.title) === foldName(chapter.title);
  const isSameNumber = isChapterNumbered(own, chapter.number);
  if (!isSamePart(own, part) && !isSameName && !isSameNumber) return false;

  const { tags, provenance } = await readTrack(track.path);
  const isSameVideo = isNear(provenance?.sourceSeconds ?? Number.NaN, videoSeconds);
  if (isSamePart(own, part) && isSameVideo) return true;
  // In an unchanged video, another range is other audio. Version 1 knew a chapter only by its number.
  const isRecognised = !isSameVideo && (isSameName || (isSameNumber && tags.trackCount === chapter.count));
  return isRecognised && isNear(await secondsOf(track.path), lengthOf([range], videoSeconds));
}

export function isNear(seconds: number, other: number): boolean {
  return Math.abs(seconds - other) <= SAME_SECONDS;
}
