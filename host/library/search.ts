import path from 'node:path';
import type { LibraryPage, LibraryQuery, LibraryTrack, TrackOrder } from '../../shared/protocol/library';
import { matcherFor, searchForm } from '../../shared/search';
import { plainLine } from '../../shared/text';
import type { Track } from './track';

/** Another tool's tags can be of any length, and a page of rows has to fit in one message. */
const MAX_SHOWN_LENGTH = 300;
const NUMBER_WIDTH = 8;
/** Sorts after every letter. */
const NO_NAME = '\uffff';

interface Entry {
  track: Track;
  /** Artist, title and album in search form, a line each. */
  text: string;
}

/** For each order by name, the lines of an entry's text that it compares. */
const SORTED_LINES = { artist: [0, 2, 1], title: [1, 0], album: [2, 0, 1] };

/** Searches one state of a library. Each order is sorted once, when it is first asked for. */
export class TrackSearch {
  private readonly entries: Entry[];
  private readonly guesses: number;
  private readonly sorted = new Map<TrackOrder, Entry[]>();

  constructor(readonly tracks: Track[]) {
    this.entries = tracks.map((track) => ({
      track,
      text: [track.artist, titleOf(track), track.album].map(searchLine).join('\n'),
    }));
    this.guesses = tracks.filter(isGuess).length;
  }

  find({ text, order, onlyGuesses, offset, limit }: LibraryQuery): LibraryPage {
    const matches = matcherFor(text);
    const found = this.inOrder(order).filter((entry) => (!onlyGuesses || isGuess(entry.track)) && matches(entry.text));
    return {
      total: found.length,
      rows: found.slice(offset, offset + limit).map(({ track }) => rowOf(track)),
      counts: { tracks: this.tracks.length, guesses: this.guesses },
    };
  }

  private inOrder(order: TrackOrder): Entry[] {
    const entries = this.sorted.get(order) ?? sortedBy(order, this.entries);
    this.sorted.set(order, entries);
    return entries;
  }
}

/** Compares plain keys, since a collator is slow over tens of thousands of names. */
function sortedBy(order: TrackOrder, entries: Entry[]): Entry[] {
  if (order === 'newest') return entries.toSorted((a, b) => b.track.modifiedAt - a.track.modifiedAt);
  const keyed = entries.map((entry) => {
    const lines = entry.text.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0')).split('\n');
    return { entry, key: SORTED_LINES[order].map((line) => lines[line] || NO_NAME).join('\n') };
  });
  return keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ entry }) => entry);
}

function searchLine(name: string): string {
  return searchForm(name).replaceAll('\n', ' ');
}

function titleOf(track: Track): string {
  return track.title || path.parse(track.path).name;
}

function isGuess({ ours }: Track): boolean {
  return ours?.namesFrom === 'channel' || ours?.namesFrom === 'guess';
}

function rowOf(track: Track): LibraryTrack {
  const shown = (name: string): string => plainLine(name.slice(0, MAX_SHOWN_LENGTH));
  return {
    path: track.path,
    artist: shown(track.artist),
    title: shown(titleOf(track)),
    album: shown(track.album),
    videoId: track.ours?.videoId,
    part: (['clip', 'chapter'] as const).find((kind) => track.ours?.part.startsWith(kind)),
    isGuess: isGuess(track),
  };
}
