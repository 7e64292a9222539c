import type { LibraryPage, LibraryQuery, TrackOrder } from '../../../shared/protocol/library';
import { matcherFor, searchForm } from '../../../shared/search';
import type { Track } from '../track';
import { albumArtistOf } from './albums';
import { doubtOf, rowOf, titleOf } from './rows';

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

const placeOf = ({ disc = 1, track }: Track): string => (track ? `${disc} ${track}` : '');
/** For each order by name, what it compares. An album's tracks are in their own order. */
const SORTED_BY = {
  artist: (track: Track): string[] => [track.artist, track.album, placeOf(track), titleOf(track)],
  title: (track: Track): string[] => [titleOf(track), track.artist],
  album: (track: Track): string[] => [track.album, albumArtistOf(track), placeOf(track), titleOf(track)],
};
type NameOrder = keyof typeof SORTED_BY;

/** Searches a library. Folding and sorting every name is slow, so both are kept for the tracks that do not change. */
export class TrackSearch {
  private tracks: Track[] = [];
  private readonly entries = new Map<Track, Entry>();
  private guesses = 0;
  private readonly sorted = new Map<TrackOrder, Entry[]>();

  /** `scoped` are those of the tracks that are searched, in an order of their own. */
  find(tracks: Track[], { text, order, onlyGuesses, offset, limit }: LibraryQuery, scoped?: Track[]): LibraryPage {
    if (tracks !== this.tracks) this.catchUp(tracks);
    const matches = matcherFor(text);
    const searched = scoped?.map((track) => this.entries.get(track) ?? entryOf(track, tracks)) ?? this.inOrder(order);
    const found = searched.filter((entry) => (!onlyGuesses || isGuess(entry.track)) && matches(entry.text));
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

function keyOf({ track, keys }: Entry, order: NameOrder): string {
  keys[order] ??= SORTED_BY[order](track)
    .map((name) => searchLine(name) || NO_NAME)
    .join('\n')
    .replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0'));
  return keys[order];
}

function searchLine(name: string): string {
  return searchForm(name).replaceAll('\n', ' ');
}

function isGuess(track: Track): boolean {
  return doubtOf(track) !== undefined;
}
