import { Cache } from '../lookup/cache';
import { withDeadline } from '../lookup/deadline';
import { get } from '../lookup/get';
import { Service } from '../lookup/service';
import { songNameOf } from '../match/song-name';
import { bestLyrics, type Lyrics, parseRecords, recordSchema, type WantedLyrics } from './record';

export { fitTimedLyrics, type SavedAudio } from './fit';
export { formatLrc, type TimedLine } from './lrc';
export type { Lyrics, WantedLyrics };

const API = 'https://lrclib.net/api';
const GAP_MS = 250;
const DEADLINE_MS = 10_000;
const MAX_BYTES = 2_000_000;
/** LRCLIB refuses a longer duration. */
const MAX_SECONDS = 3600;

const lrclib = new Service('LRCLIB', GAP_MS);
const found = new Cache<Lyrics | undefined>(50);

/** A song's words, from LRCLIB. Nothing for an instrumental. */
export function findLyrics(wanted: WantedLyrics, signal: AbortSignal): Promise<Lyrics | undefined> {
  const key = JSON.stringify([wanted.artist, wanted.title, wanted.seconds]);
  return withDeadline({ name: lrclib.name, ms: DEADLINE_MS }, signal, (own) =>
    found.get(key, own, (shared) => askLrclib(wanted, shared)),
  );
}

async function askLrclib(wanted: WantedLyrics, signal: AbortSignal): Promise<Lyrics | undefined> {
  // No album is sent: a wrong one is a miss, and many of LRCLIB's are junk.
  const names = new URLSearchParams({ track_name: songNameOf(wanted.title).plain, artist_name: wanted.artist });
  const seconds = Math.round(wanted.seconds ?? 0);
  const duration = seconds >= 1 && seconds <= MAX_SECONDS ? `&duration=${seconds}` : '';
  const exact = await lrclib.read(get(`${API}/get?${names}${duration}`, MAX_BYTES), recordSchema.parse, signal);
  if (exact) return bestLyrics(wanted, [exact]);
  // A music video is seldom as long as its song, and a search ignores the length.
  const rows = await lrclib.read(get(`${API}/search?${names}`, MAX_BYTES), parseRecords, signal);
  return bestLyrics(wanted, rows ?? []);
}
