import { bracketedPhrases } from './brackets';
import { credits, isSameName, withoutGuests } from './names';
import { mentionsVersion } from './phrases';
import type { Reading } from './reading';

export interface MusicCard {
  song: string;
  artist: string;
}

/** Titles that performers put before their names. */
const STAGE_TITLE = /^(?:mc['’´`]?s?|dj|cheb|cheba|grupo|banda|ustad|الشاب|الشابة|الفنان|الفنانة|المنشد|الرادود) \S/i;

export function hasStageTitle(name: string): boolean {
  return STAGE_TITLE.test(name);
}

export function agreesWithCard({ artist = '', song }: Reading, card: MusicCard): boolean {
  return credits(artist, card.artist) && isSameName(withoutGuests(song), withoutGuests(card.song));
}

/** The card often names another song, so it may turn the title's halves round but never supplies a name. */
export function orderedByCard(reading: Reading, card?: MusicCard): Reading {
  if (!card || !reading.artist || agreesWithCard(reading, card)) return reading;
  const swapped = swap(reading.artist, reading.song);
  return agreesWithCard(swapped, card) ? swapped : reading;
}

/** Notes at the end of a title, such as "(Live)", are about the song whichever half they follow. */
export function swap(song: string, artist: string): Reading {
  const note = bracketedPhrases(artist).find(({ start, inner }) => start > 0 && isNote(inner));
  if (!note) return { layout: 'reversed', artist, song };
  return {
    layout: 'reversed',
    artist: artist.slice(0, note.start).trim(),
    song: `${song} ${artist.slice(note.start)}`,
  };
}

function isNote(phrase: string): boolean {
  return mentionsVersion(phrase) || STAGE_TITLE.test(phrase) || /^from /i.test(phrase);
}
