import path from 'node:path';
import type { Doubt } from '../../shared/doubts';
import { LISTED_FIELDS } from '../../shared/fields';
import { isChapter } from '../../shared/part';
import type { LibraryPage, LibraryQuery, LibraryTrack, TrackOrder } from '../../shared/protocol/library';
import { matcherFor, searchForm } from '../../shared/search';
import { plainLine } from '../../shared/text';
import { doubtOfFile } from '../formats/provenance';
import type { Track } from './track';

/** Another tool's tags can be of any length, and a page of rows has to fit in one message. */
const MAX_SHOWN_LENGTH = 300;
const NUMBER_WIDTH = 8;
/** Sorts after every letter. */
const NO_NAME = '\uffff';

interface Entry {
  track: Track;
  /** The latest state of the library that held it. */
  among: Track[];
  /** Artist, title and album in search form, a line each. */
  text: string;
  keys: Partial<Record<NameOrder, string>>;
}

/** For each order by name, the lines of an entry's text that it compares. */
const SORTED_LINES = { artist: [0, 2, 1], title: [1, 0], album: [2, 0, 1] };
type NameOrder = keyof typeof SORTED_LINES;

/** Searches a library. Folding and sorting every name is slow, so both are kept for the tracks that do not change. */
export class TrackSearch {
  private tracks: Track[] = [];
  private readonly entries = new Map<Track, Entry>();
  private guesses = 0;
  private readonly sorted = new Map<TrackOrder, Entry[]>();

  find(tracks: Track[], { text, order, onlyGuesses, offset, limit }: LibraryQuery): LibraryPage {
    if (tracks !== this.tracks) this.catchUp(tracks);
    const matches = matcherFor(text);
    const found = this.inOrder(order).filter((entry) => (!onlyGuesses || isGuess(entry.track)) && matches(entry.text));
    return {
      total: found.length,
      rows: found.slice(offset, offset + limit).map(({ track }) => rowOf(track)),
      counts: { tracks: tracks.length, guesses: this.guesses },
    };
  }

  private catchUp(tracks: Track[]): void {
    const added: Entry[] = [];
    for (const track of tracks) {
      const known = this.entries.get(track);
      if (known) known.among = tracks;
      else added.push(entryOf(track, tracks));
    }
    for (const { track, among } of this.entries.values()) if (among !== tracks) this.entries.delete(track);
    for (const entry of added) this.entries.set(entry.track, entry);
    // Sorting what is nearly in order takes one pass.
    for (const [order, entries] of this.sorted)
      this.sorted.set(order, sort(entries.filter(({ among }) => among === tracks).concat(added), order));
    this.tracks = tracks;
    this.guesses = tracks.filter(isGuess).length;
  }

  private inOrder(order: TrackOrder): Entry[] {
    const entries = this.sorted.get(order) ?? sort([...this.entries.values()], order);
    this.sorted.set(order, entries);
    return entries;
  }
}

function entryOf(track: Track, among: Track[]): Entry {
  return { track, among, text: [track.artist, titleOf(track), track.album].map(searchLine).join('\n'), keys: {} };
}

/** Compares plain keys, since a collator is slow over tens of thousands of names. */
function sort(entries: Entry[], order: TrackOrder): Entry[] {
  if (order === 'newest') return entries.sort((a, b) => b.track.modifiedAt - a.track.modifiedAt);
  return entries.sort((a, b) => {
    const first = keyOf(a, order);
    const second = keyOf(b, order);
    return first < second ? -1 : first > second ? 1 : 0;
  });
}

function keyOf({ text, keys }: Entry, order: NameOrder): string {
  if (keys[order] === undefined) {
    const lines = text.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0')).split('\n');
    keys[order] = SORTED_LINES[order].map((line) => lines[line] || NO_NAME).join('\n');
  }
  return keys[order];
}

function searchLine(name: string): string {
  return searchForm(name).replaceAll('\n', ' ');
}

function titleOf(track: Track): string {
  return track.title || path.parse(track.path).name;
}

function isGuess(track: Track): boolean {
  return doubtOf(track) !== undefined;
}

function doubtOf(track: Track): Doubt | undefined {
  return track.ours && doubtOfFile(track.ours, track);
}

function rowOf(track: Track): LibraryTrack {
  const part = track.ours?.part;
  const shown = (name: string): string => plainLine(name.slice(0, MAX_SHOWN_LENGTH));
  const values = LISTED_FIELDS.map((field) => [
    field,
    typeof track[field] === 'string' ? shown(track[field]) : track[field],
  ]);
  return {
    ...Object.fromEntries(values),
    path: track.path,
    title: shown(titleOf(track)),
    videoId: track.ours?.videoId,
    part: isChapter(part) ? 'chapter' : part?.kind === 'clip' ? 'clip' : undefined,
    isGuess: isGuess(track),
    doubt: doubtOf(track),
  };
}
