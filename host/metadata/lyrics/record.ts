import { z } from 'zod';
import { isSameArtist } from '../match/same-artist';
import { songNameOf } from '../match/song-name';
import { parseLrc, plainTextOf, type TimedLine } from './lrc';

const MAX_TEXT_LENGTH = 50_000;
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
        isSameArtist(artistName ?? '', wanted.artist) && songNameOf(trackName ?? '').key === key,
    )
    .flatMap((record) => lyricsOf(record) ?? [])
    .sort((a, b) => distance(a) - distance(b))[0];
}

function lyricsOf({ instrumental, plainLyrics, syncedLyrics, duration }: LyricsRecord): Lyrics | undefined {
  const timed = parseLrc(syncedLyrics ?? '');
  const sung = plainTextOf(timed.map((line) => line.text).join('\n'));
  const plain = plainTextOf(plainLyrics ?? '') || sung;
  if (instrumental || !plain) return undefined;
  return { plain, timed: sung ? timed : undefined, seconds: duration ?? undefined };
}
