import { Breach, type Exchange, header, sendJson } from '../youtube/net/exchange';
import { foldedWords, Service } from './service';

export interface LyricsOptions {
  artist: string;
  title: string;
  seconds: number;
  album?: string;
  /** Else the words of `timed`. With neither, the song is an instrumental. */
  plain?: string;
  timed?: [seconds: number, text: string][];
}

const MAX_ROWS = 20;
const TOLERANCE_SECONDS = 2;

const isSame = (one: string, other: string): boolean => foldedWords(one).join(' ') === foldedWords(other).join(' ');
const hasWords = (text: string, query: string): boolean =>
  foldedWords(query).every((word) => foldedWords(text).includes(word));

export class Lrclib extends Service {
  private readonly songs: LyricsOptions[] = [];

  add(lyrics: LyricsOptions): void {
    this.songs.push(lyrics);
  }

  serve(exchange: Exchange): Promise<void> {
    return this.answer(exchange, () => {
      if (!/\S\/\d|\S v?\d/.test(header(exchange, 'user-agent')))
        throw new Breach(403, 'no name and version of a client');
      if (exchange.url.pathname === '/api/get') this.get(exchange);
      else this.search(exchange);
    });
  }

  private get(exchange: Exchange): void {
    const { track_name, artist_name, album_name, duration } = Object.fromEntries(exchange.url.searchParams);
    if (!track_name || !artist_name) throw new Breach(400, 'track_name and artist_name are needed');
    if (duration !== undefined && !(Number(duration) >= 1 && Number(duration) <= 3600)) {
      throw new Breach(400, 'duration must be from 1 to 3600');
    }
    const song = this.songs.find(
      ({ title, artist, album = '', seconds }) =>
        isSame(title, track_name) &&
        isSame(artist, artist_name) &&
        (!album_name || isSame(album, album_name)) &&
        (!duration || Math.abs(seconds - Number(duration)) <= TOLERANCE_SECONDS),
    );
    const miss = { message: 'Failed to find specified track', name: 'TrackNotFound', statusCode: 404 };
    sendJson(exchange, song ? this.recordOf(song) : miss, song ? 200 : 404);
  }

  /** Ignores the duration, and finds longer names too. */
  private search(exchange: Exchange): void {
    const { q = '', track_name = '', artist_name = '' } = Object.fromEntries(exchange.url.searchParams);
    if (!q && !track_name) throw new Breach(400, 'q or track_name is needed');
    const songs = this.songs.filter(({ title, artist }) =>
      q ? hasWords(`${title} ${artist}`, q) : hasWords(title, track_name) && hasWords(artist, artist_name),
    );
    sendJson(
      exchange,
      songs.slice(0, MAX_ROWS).map((song) => this.recordOf(song)),
    );
  }

  private recordOf(song: LyricsOptions): object {
    const { title, artist, album = 'null', seconds, plain, timed } = song;
    return {
      id: this.songs.indexOf(song) + 1,
      name: title,
      trackName: title,
      artistName: artist,
      albumName: album,
      duration: seconds,
      instrumental: !plain && !timed,
      plainLyrics: plain ?? timed?.map(([, text]) => text).join('\n') ?? null,
      syncedLyrics: timed?.map(([at, text]) => `[${stampOf(at)}] ${text}`).join('\n') ?? null,
    };
  }
}

function stampOf(seconds: number): string {
  return `${String(Math.floor(seconds / 60)).padStart(2, '0')}:${(seconds % 60).toFixed(2).padStart(5, '0')}`;
}
