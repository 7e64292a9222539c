import { isSameName } from '../credit/names';
import { describesVideo, isFluff, isLabelTag, isNoteOnVideo, isTradeNote } from '../credit/phrases';
import { differInScript } from '../credit/scripts';
import { namesTieIn } from '../credit/tie-ins';
import { FILLER } from '../credit/vocabulary';
import type { Leftover } from './leftovers';
import { isNumbering, kindOfNote, namesVersion } from './notes';
import { commonForm, isArticle, keyOf, type Run, runsOf, wordsIn } from './spelling';

/** What leftovers are read against. */
export interface Setting {
  channel: string;
  /** The row's name for the song, as the title has it. */
  song: string;
  songRun: Run;
  /** The row's artists that the video names, and where its title does. */
  artists: { name: string; run?: Run }[];
  album: string;
  /** The title lists a film, its cast and its makers. */
  isCreditList: boolean;
}

const JOINER = /^(?:&|x|vs|versus|feat|ft|featuring|with|w|con|com|part|presents|pres)$/;
const BYLINE = /^(?:by|de|por|par)$/;
const GUEST = /^(?:feat|ft|featuring|part\.(?! ?\d))(?![a-z])/i;
const MAKER = /^(?:prod|produced|directed|dir|shot|filmed|edited|starring|written|composed|music by)\b/i;
const YEAR = /^(?:19|20)\d\d$/;
/** Fewer letters turn up in another name by chance. */
const MIN_LETTERS_WITHIN = 3;

const touches = ({ before, after }: Leftover, claim: string): boolean => before?.as === claim || after?.as === claim;
const isVersion = ({ text }: Leftover): boolean => kindOfNote(text) === 'version';

/** What words that a row does not explain can be. The first that fits is taken. */
const ROLES = {
  /** "by", "&", or an article that the catalogue leaves out. */
  joiner: ({ words, after }: Leftover) =>
    words.every((word) => JOINER.test(commonForm(word)) || ((isArticle(word) || BYLINE.test(word.key)) && after)),
  /** A place in a series of uploads. Straight after the song, a number is the song's own. */
  numbering: (leftover: Leftover, { songRun }: Setting) =>
    isNumbering(leftover.text) &&
    leftover.from !== songRun.to &&
    !touches(leftover, 'song') &&
    !touches(leftover, 'artist'),
  upload: (leftover: Leftover, { isCreditList }: Setting) => isAboutUpload(leftover, isCreditList),
  /** More of a name than the row has: "Too Much Of" before "Heaven". */
  'more-song': (leftover: Leftover) => continuesSong(leftover),
  /** The album, or the film, that the row is from. */
  album: (leftover: Leftover, { album }: Setting) => namesAlbum(leftover, album),
  cut: ({ text }: Leftover) => kindOfNote(text) === 'cut',
  version: (leftover: Leftover, { isCreditList }: Setting) =>
    isVersion(leftover) && !(isCreditList && isTradeNote(leftover.text) && !leftover.words[0]?.isBracketed),
  maker: ({ text }: Leftover) => MAKER.test(text),
  /** Other artists: guests, or names that are tied to one of the row's. */
  artists: (leftover: Leftover) => GUEST.test(leftover.text) || isTiedToArtist(leftover),
  /** The film or series that the song was made for, or a remaster. */
  origin: ({ text }: Leftover) => kindOfNote(text) === 'same' || namesTieIn(text),
  uploader: (leftover: Leftover, { channel }: Setting) =>
    !touches(leftover, 'artist') && (isWithin(leftover.text, channel) || isLabelTag(leftover.text)),
  'song-again': ({ text }: Leftover, { song }: Setting) => keyOf(text) === keyOf(song),
  'list-entry': (_: Leftover, { isCreditList }: Setting) => isCreditList,
  /** More of a name than the row has: "Tribute Band" after "Kite". */
  'more-artist': (leftover: Leftover) => touches(leftover, 'artist'),
  /** "NOVA (노바)". */
  'artist-again': (leftover: Leftover, { artists }: Setting) =>
    artists.some(({ name, run }) => run && isBeside(leftover, run) && differInScript(leftover.text, name)),
  /** The song, or before it the artist, in another script. With a number it is rather a place or a date. */
  translation: ({ text, from }: Leftover, { song, songRun, artists }: Setting) => {
    const names = from < songRun.from ? [song, ...artists.map(({ name }) => name)] : [song];
    return names.some((name) => differInScript(text, name)) && !/\d/.test(text);
  },
};

export type Role = keyof typeof ROLES | 'unknown';

export function roleOf(leftover: Leftover, setting: Setting): Role {
  return (Object.keys(ROLES) as (keyof typeof ROLES)[]).find((role) => ROLES[role](leftover, setting)) ?? 'unknown';
}

/** It follows the run in brackets, or stands just before it. */
function isBeside({ from, words }: Leftover, run: Run): boolean {
  return words[0]?.isBracketed ? from === run.to : from + words.length === run.from;
}

function isWithin(text: string, channel: string): boolean {
  return isSameName(text, channel) || (text.length >= MIN_LETTERS_WITHIN && keyOf(channel).includes(keyOf(text)));
}

function namesAlbum(leftover: Leftover, album: string): boolean {
  const name = leftover.text.replace(/^(?:album|from) "?| (?:album|movie|songs|\d{4})$/gi, '');
  if (touches(leftover, 'artist') && isTiedToArtist(leftover)) return keyOf(name) === keyOf(album);
  const [run] = name.length >= MIN_LETTERS_WITHIN ? runsOf(name, wordsIn(album)) : [];
  // "Live" is no more the album "Live Through This" than any other word of it is.
  return Boolean(run && (!isVersion(leftover) || (run.from === 0 && run.to > 1)));
}

function isAboutUpload(leftover: Leftover, isCreditList: boolean): boolean {
  const { text, words } = leftover;
  if (words.every(({ key }) => YEAR.test(key))) return true;
  if (isVersion(leftover) || MAKER.test(text)) return false;
  if (isFluff(text) || ((isCreditList || words[0]?.isBracketed) && words.every(({ key }) => FILLER.has(key))))
    return true;
  if (touches(leftover, 'song')) return false;
  return describesVideo(text) || Boolean(words[0]?.isBracketed && isNoteOnVideo(text));
}

function continuesSong(leftover: Leftover): boolean {
  const { text, words, before, after } = leftover;
  const isSetOff = (side: Leftover['before']): boolean =>
    side?.gap !== 'space' && (isTiedToArtist(leftover) || GUEST.test(text));
  if (after?.as === 'song' && !isSetOff(after) && !words.every(({ key }) => namesVersion(key))) return true;
  if (before?.as !== 'song' || isSetOff(before) || GUEST.test(text) || MAKER.test(text)) return false;
  const opening = words.slice(0, 2).map(({ key }) => key);
  const isSetPhrase = namesVersion(opening.join(' ')) && !namesVersion(opening[1] ?? '');
  return !namesVersion(opening[0] ?? '') && !isSetPhrase && !['same', 'cut'].includes(kindOfNote(text));
}

function isTiedToArtist({ words, before, after }: Leftover): boolean {
  const ties = (side: Leftover['before'], at: number): boolean => {
    const word = words.at(at);
    return side?.as === 'artist' && (side.gap === 'comma' || JOINER.test(word ? commonForm(word) : ''));
  };
  return ties(before, 0) || ties(after, -1);
}
