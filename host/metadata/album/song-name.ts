import { bracketedPhrases, withoutBracketed } from '../credit/brackets';
import { withoutGuests } from '../credit/names';
import { partsOf } from '../credit/parts';
import { isFluff, mentionsVersion } from '../credit/phrases';
import { differInScript } from '../credit/scripts';
import { collapseSpaces, fold, wordsOf } from '../credit/words';

const CREDIT = /^(?:feat|ft|featuring|prod|produced by)\b/i;
/** Notes that leave the recording what it is. */
const SAME_RECORDING =
  /^(?:(?:\d{4} )?(?:digital(?:ly)? )?remaster(?:ed)?(?: version)?(?: \d{4})?(?: version)?|(?:album|single|lp|original|explicit|mono|stereo) version|original mix|mono|stereo|explicit|bonus track|score)$/;
/** "(with Jo Park)" and '(From "A Film")', but not "(With You)" or "(From the Basement)". */
const GUEST_OR_FILM = /^(?:with \p{Lu}|[Pp]art\. |[Ff]rom ["“«]|[Ff]rom .*\b(?:[Ss]oundtrack|Motion Picture)\b)/u;
/** Notes on a cut or mix of the same performance, which a video seldom mentions. */
const OTHER_CUT =
  /^(?:(?:radio|single|video|short|7) (?:edit|mix|version)|edit|\d{4} (?:stereo )?mix|clean(?: version)?)$/;
const BETWEEN_NOTES = / [-–/] |; |(?<=["”])\//;

export interface SongName {
  /** The name with every note that marks another recording. */
  key: string;
  /** Notes such as "Radio Edit". */
  cut: string;
  /** For "빛 (Glow)": each of the two names, with the other notes. */
  translations: string[];
  /** The name as written, without guests and remaster notes. */
  plain: string;
}

export function songNameOf(title: string): SongName {
  const [first, ...rest] = partsOf(collapseSpaces(title));
  const parts = [first?.text ?? title, ...rest.map(({ text }) => text)];
  const [name = '', ...suffixes] = parts.map((part) => withoutGuestList(withoutBracketed(part)));
  const phrases = parts.flatMap(bracketedPhrases).map(({ inner }) => inner);
  const notes = [...phrases, ...suffixes]
    .flatMap((note) => note.split(BETWEEN_NOTES))
    .map((note) => withoutGuestList(note.trim()))
    .filter((note) => note && !isSameRecording(note));
  const cuts = notes.filter((note) => OTHER_CUT.test(wordsOf(note).join(' ')));
  const kept = notes.filter((note) => !cuts.includes(note));
  // In "(All My) Bad News" the brackets open the name.
  const opening = kept[0] && title.trim().startsWith(`(${kept[0]})`) ? kept.splice(0, 1) : [];
  const translation = kept.find((note) => differInScript(name, note) && !mentionsVersion(note));
  const others = kept.filter((note) => note !== translation);
  return {
    key: keyOf([...opening, name, ...kept].join(' ')),
    cut: cuts.map(keyOf).join(),
    translations: translation ? [name, translation].map((each) => keyOf([each, ...others].join(' '))) : [],
    plain: collapseSpaces([...opening.map(inBrackets), name, ...kept.map(inBrackets)].join(' ')) || title,
  };
}

/** Equal for names that differ only in case, accents, spaces and punctuation. */
export function keyOf(name: string): string {
  const words = wordsOf(name.replace(/[&+]/g, ' and ')).filter((word) => !/^(?:version|ver)$/.test(word));
  return words.join('') || fold(name).trim();
}

/** In "Drift ft. Elm Live in Oslo", more than a guest follows the "ft.". */
function withoutGuestList(text: string): string {
  const name = withoutGuests(text);
  return namesPerformance(text.slice(name.length)) ? text : name;
}

function namesPerformance(credit: string): boolean {
  return mentionsVersion(credit.replace(/\b(?:feat|ft|featuring|prod)\b/gi, ''));
}

function isSameRecording(note: string): boolean {
  if (CREDIT.test(note)) return !namesPerformance(note);
  const isAboutUpload = isFluff(note) && !/\b(?:version|ver)\b/i.test(note);
  const isGuestOrFilm = GUEST_OR_FILM.test(note) && !mentionsVersion(note.replace(/["“«].*["”»]/, ''));
  return isAboutUpload || isGuestOrFilm || SAME_RECORDING.test(wordsOf(note).join(' '));
}

function inBrackets(note: string): string {
  return `(${note})`;
}
