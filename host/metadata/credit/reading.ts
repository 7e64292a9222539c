import { type CleanPart, withoutFluff } from './fluff';
import { type Part, partsOf } from './parts';
import type { Rule } from './rules';
import { songFrom } from './song';
import { collapseSpaces } from './words';

export interface Reading {
  layout: 'dash' | 'reversed' | 'quoted' | 'other' | 'list' | 'cover' | 'unmarked' | 'song-only';
  /** Whether a list is a film's, which names the cast before the musicians. */
  isFilm?: boolean;
  /** Absent when the title names no artist. */
  artist?: string;
  song: string;
}

/** A title that is cut into parts and rid of fluff. */
export interface Parted {
  parts: CleanPart[];
  first: CleanPart;
  rest: CleanPart[];
  /** The name most likely to be the artist's. */
  owner: string;
  /** Whole, with its fluff. */
  title: string;
}

/** Finds the artist and the song in a title. */
export function readTitle(
  title: string,
  channel: string,
  owner: string,
  rules: Rule[],
): { parts: CleanPart[]; reading: Reading } {
  const clean = cleanPartsOf(title, channel, rules);
  const parts = rules.reduce((kept, rule) => rule.parts?.(kept, owner) ?? kept, clean);
  const [first, ...rest] = parts;
  if (!first) return { parts: clean, reading: { layout: 'song-only', song: '' } };

  const parted = { parts, first, rest, owner, title: collapseSpaces(title) };
  const found = rules.reduce<Reading | undefined>((reading, rule) => reading ?? rule.layout?.(parted), undefined);
  const read = found ?? { layout: 'song-only', song: songFrom(first.text, rest, owner) };
  return { parts: clean, reading: rules.reduce((reading, rule) => rule.amend?.(reading, parted) ?? reading, read) };
}

/** The parts of a title, with all that is about the upload taken out. */
export function cleanPartsOf(title: string, channel: string, rules: Rule[]): CleanPart[] {
  const rewritten = collapseSpaces(rules.reduce((text, rule) => rule.title?.(text) ?? text, title));
  const cut = (parts: Part[], { split }: Rule): Part[] => parts.flatMap((part) => split?.(part, channel) ?? part);
  const trim = (text: string): string => rules.reduce((kept, rule) => rule.trim?.(kept) ?? kept, text);
  return withoutFluff(rules.reduce(cut, partsOf(rewritten)), channel, trim);
}
