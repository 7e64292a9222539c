import { z } from 'zod';
import { isSameArtist } from '../match/same-artist';
import { songNameOf } from '../match/song-name';
import { parseLrc, plainTextOf, type TimedLine } from './lrc';

const MAX_TEXT_LENGTH = 50_000;
const BETWEEN_ARTISTS = / ?[,;/&+、×] ?| (?:x|and|with|y|e|vs\.?|feat\.?|ft\.?|featuring) | \((?:feat|ft)\.? /gi;
const MAX_ARTISTS = 10;
/** LRCLIB's own tolerance. */
export const SAME_LENGTH_SECONDS = 2;

const name = z.string().max(500);
const text = z.string().max(MAX_TEXT_LENGTH).nullish();
export const recordSchema = z.object({
  trackName: name.nullable(),
  artistName: name.nullable(),
  duration: z.number().nullish(),
  instrumental: z.boolean().nullish(),
  plainLyrics: text,
  syncedLyrics: text,
});
export type LyricsRecord = z.infer<typeof recordSchema>;

export interface WantedLyrics {
  /** The main artist alone. */
  artist: string;
  title: string;
  seconds?: number;
}

export interface Lyrics {
  plain: string;
  timed?: TimedLine[];
  /** The length of the recording that the lines were timed to. */
  seconds?: number;
}

/** One odd row of a search does not spoil the rest. */
export function parseRecords(json: unknown): LyricsRecord[] {
  return z
    .array(z.unknown())
    .parse(json)
    .flatMap((row) => recordSchema.safeParse(row).data ?? []);
}

/** The words of the wanted song, from the record nearest in length. Timed ones win among equals. */
export function bestLyrics(wanted: WantedLyrics, records: LyricsRecord[]): Lyrics | undefined {
  const { key } = songNameOf(wanted.title);
  const distance = ({ seconds = 0, timed }: Lyrics): number => {
    const gap = wanted.seconds ? Math.abs(seconds - wanted.seconds) : 0;
    return Math.max(gap, SAME_LENGTH_SECONDS) + (timed ? 0 : 0.5);
  };
  return records
    .filter(
      ({ artistName, trackName }) =>
        isCredited(wanted.artist, artistName ?? '') && songNameOf(trackName ?? '').key === key,
    )
    .flatMap((record) => lyricsOf(record) ?? [])
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** LRCLIB's users join a duet's names in every way. */
function isCredited(artist: string, credit: string): boolean {
  const names = credit.split(BETWEEN_ARTISTS);
  const marks = credit.match(BETWEEN_ARTISTS) ?? [];
  // An artist's own name may hold such a mark, so every stretch of names is tried.
  const stretch = (from: number, to: number): string =>
    names.slice(from, to + 1).reduce((text, next, at) => text + marks[from + at - 1] + next);
  const first = names.slice(0, MAX_ARTISTS);
  return first.some((_, from) => first.some((_, to) => to >= from && isSameArtist(stretch(from, to), artist)));
}

function lyricsOf({ instrumental, plainLyrics, syncedLyrics, duration }: LyricsRecord): Lyrics | undefined {
  const timed = parseLrc(syncedLyrics ?? '');
  const sung = plainTextOf(timed.map((line) => line.text).join('\n'));
  const plain = plainTextOf(plainLyrics ?? '') || sung;
  if (instrumental || !plain) return undefined;
  return { plain, timed: sung ? timed : undefined, seconds: duration ?? undefined };
}
