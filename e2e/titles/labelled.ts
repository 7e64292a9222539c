import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { foldedWords } from '../services/service';

/** A real video with the names that a listener would file it under. */
export interface LabelledTitle {
  id: string;
  videoTitle: string;
  channel: string;
  description?: string;
  region?: string;
  expected: { artist: string; title: string };
  folder?: string;
  alsoAcceptArtist?: string[];
  alsoAcceptTitle?: string[];
  alsoAcceptFolder?: string[];
  catalogue?: { artist: string; track: string; album: string; seconds: number }[];
}

export interface Names {
  artist: string;
  mainArtist: string;
  title: string;
}

function rowsOf(file: string): LabelledTitle[] {
  return JSON.parse(readFileSync(new URL(`../../../shared/${file}`, import.meta.url), 'utf8')).rows;
}

export function numberFrom(text: string): number {
  return createHash('sha256').update(text).digest().readUInt8(0);
}

export const COMMON = rowsOf('titles.json');
export const WORLDWIDE = rowsOf('titles-world.json');
export const PAIRS = rowsOf('titles-pairs.json');
/** By artist, so that no name is met on both sides. Nothing may be tuned on these. */
export const SET_ASIDE = PAIRS.filter(({ folder = '' }) => numberFrom(folder) % 3 === 0);
export const TUNED_ON = PAIRS.filter((row) => !SET_ASIDE.includes(row));

/** For the common and the worldwide titles, whose labels keep the video's spelling. */
export function isExactlyRight(row: LabelledTitle, { artist, title, mainArtist }: Names): boolean {
  const { expected, folder, alsoAcceptArtist = [], alsoAcceptTitle = [], alsoAcceptFolder = [] } = row;
  return (
    [expected.artist, ...alsoAcceptArtist].includes(artist) &&
    [expected.title, ...alsoAcceptTitle].includes(title) &&
    (!folder || [folder, ...alsoAcceptFolder].some((name) => name.toLowerCase() === mainArtist.toLowerCase()))
  );
}

// The judge has its own patterns, so that a gap in the product's cannot hide a miss.
const ABOUT_UPLOAD =
  /\b(?:official|oficial|officiel|video\w*|audio|lyrics?|lyrical|letra|visuali[sz]er|clipe?|hd|hq|4k|mv|directed|subtitles)\b/g;

const VERSION = /\b(?:live|remix|acoustic|instrumental|karaoke|sped|pt|part|again)\b/g;

const letters = (text: string): string => foldedWords(text.replace(/&/g, ' and ').replace(/\$/g, 's')).join('');
const bareName = (title: string): string =>
  letters(title.replace(/\([^)]*\)|\[[^\]]*\]/g, '').replace(/(?<=.)(?: [-–] | (?:feat|ft|featuring|prod)\b).*/i, ''));
const uploadWordsIn = (title: string): string[] => foldedWords(title).join(' ').match(ABOUT_UPLOAD) ?? [];

const versionWordsIn = (title: string): string[] => foldedWords(title).join(' ').match(VERSION) ?? [];

/**
 * For the pairs: case, accents, punctuation, guests and notes may differ. No word about the upload may remain, and no
 * version may be named that neither the video nor its label names.
 */
export function isFiledRightly(row: LabelledTitle, { mainArtist, title }: Names): boolean {
  const { expected, folder = '', alsoAcceptTitle = [], alsoAcceptFolder = [] } = row;
  const isTitle = (accepted: string): boolean =>
    (bareName(accepted) === bareName(title) || letters(accepted) === letters(title)) &&
    versionWordsIn(title).every((word) => versionWordsIn(`${accepted} ${row.videoTitle}`).includes(word)) &&
    uploadWordsIn(title).every((word) => uploadWordsIn(accepted).includes(word));
  const isFolder = (accepted: string): boolean => letters(accepted) === letters(mainArtist);
  return [folder, ...alsoAcceptFolder].some(isFolder) && [expected.title, ...alsoAcceptTitle].some(isTitle);
}
