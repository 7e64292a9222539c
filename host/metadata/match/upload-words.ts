import { describesVideo, isFluff, isNoteOnVideo } from '../credit/phrases';
import { FILLER, FLUFF } from '../credit/vocabulary';
import { type Leftover, touches } from './leftovers';
import { kindOfNote } from './notes';

const YEAR = /^(?:19|20)\d\d$/;
/** These open a phrase about the upload, as in "Music Video", and seldom end a song's name. */
const OPENS_PHRASE = /^(?:music|full|with|con|com|new|high)$/;
/** Harmless beside "Video", but alone in brackets they name a take. */
const NAMES_TAKE = /^(?:performance|studio|edition|original|world|special)$/;

/** Every word is about the upload, or is a year. */
export function isAboutUpload(leftover: Leftover, isCreditList: boolean): boolean {
  const { text, words } = leftover;
  if (words.every(({ key }) => YEAR.test(key))) return true;
  const isOnlyFiller = words.every(({ key }) => FILLER.has(key));
  // Film uploads write "Baarish Full Song".
  if (isCreditList && !words[0]?.isBracketed && isOnlyFiller) return !/\b(?:pt|ver|version|edition)\b/i.test(text);
  if (kindOfNote(text) === 'version') return false;
  if (isFluff(text)) return isCreditList || beginsAtSong(leftover);
  return Boolean(words[0]?.isBracketed) && isOnlyFiller && !words.some(({ key }) => NAMES_TAKE.test(key));
}

/** Words that no list holds, round a word such as "Video". */
export function isNoteOnUpload(leftover: Leftover): boolean {
  const { text, words } = leftover;
  return !touches(leftover, 'song') && (describesVideo(text) || Boolean(words[0]?.isBracketed && isNoteOnVideo(text)));
}

/** In "Love Song Lyrics" and "Drift 2 Official Video", the word next to the row's name still belongs to the song's. */
function beginsAtSong({ words, before, after }: Leftover): boolean {
  const [first = '', last = ''] = [words[0]?.key, words.at(-1)?.key];
  const opensWell = FLUFF.has(first) || OPENS_PHRASE.test(first) || YEAR.test(first);
  return (before?.as !== 'song' || opensWell) && (after?.as !== 'song' || FLUFF.has(last));
}
