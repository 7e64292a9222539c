import { isFluff } from '../credit/phrases';
import { FLUFF, OTHER_RECORDING, SOUTH_ASIAN_LANGUAGES } from '../credit/vocabulary';
import { anyWordOf, fold, wordSet, wordsOf } from '../credit/words';
import { commonForm, wordsIn } from './spelling';

/**
 * What a note beside a song's name says of the recording.
 * - `same`: nothing, as a guest, a film or a remaster.
 * - `cut`: another length or mix of the same performance, which a video seldom mentions.
 * - `version`: another recording.
 * - `unknown`: a subtitle, or a place.
 */
export type NoteKind = 'same' | 'cut' | 'version' | 'unknown';

const CREDIT = /^(?:feat|ft|featuring|prod|produced by)\b/i;
/** "(with Jo Park)", but not "(With You)". */
const GUEST = /^(?:(?:with|con|com|w\/) \p{Lu}|[Pp]art\. \p{L}{3})/u;
const FILM =
  /^from ["“«]|^(?:music |taken |inspired |as featured )?(?:from|in|for|by) .*\b(?:album|ep|film|movie|picture|series|musical|game)\b|\b(?:soundtrack|ost|trilha sonora|banda sonora|du film|de la pelicula)\b/;
const REMASTER = String.raw`(?:\d{4} )?(?:\w+ anniversary |digital(?:ly)? )?(?:re ?)?master(?:ed|izad[oa])?(?: in)?(?: version)?(?: \d{4})?(?: version)?`;
const SAME_RECORDING = new RegExp(
  `^(?:${REMASTER}|(?:album|single|lp|original|explicit|clean|dirty|mono|stereo|main)(?: album| single)?(?: version| ver)?|original mix|bonus(?: track)?|score)$`,
);
const OTHER_CUT =
  /^(?:original |uk |us |hd )?(?:(?:radio|single|video|short|long|full|uncut|7)(?: single)? (?:edit|mix|version|cut)|edit(?:ed)?|\d{4} (?:stereo )?mix)$/;
const PART = String.raw`(?:part|parte|pt|vol|volume|chapter|no)\.?_?(?:\d+|[ivx]+|one|two|three)`;
const NUMBERING = new RegExp(`^(?:${PART.replace('_', ' ')}|\\d{1,3}|[ivx]+)$`);
/** Besides the words that the title rules know: performances, reworkings and languages. */
const ANOTHER_VERSION = anyWordOf(`${OTHER_RECORDING} concerts? concierto konzert tour festival awards? rehearsal
  soundcheck first_take tiny_desk colors_show teaser snippet preview reaction tribute parody medley stripped reimagined
  re.?recorded orchestral piano a_?cappella acapella 8d bass_boosted dub mixed loop take_\\d+ dvd
  ${PART} originally_performed in_the_style_of
  концерт живои 라이브 حفلة لايف`);
const UNSPACED_VERSION = /ライブ|ライヴ|ツアー|ドーム|現場|现场|演唱[會会]|翻唱|伴奏|カラオケ|콘서트/;
const LANGUAGE_OR_PLACE = new RegExp(
  `^(?:(?:in |en )?(?:english|spanish|espanol|french|german|japanese|korean|${SOUTH_ASIAN_LANGUAGES.split(/\s+/).join('|')})$|(?:at|from|desde) |@)`,
);
const SAME_VERSIONS: [RegExp, string][] = [
  [/\b(?:(?:ao|en) vivo|en directo|dvd)\b/g, 'live'],
  [/\brmx\b/g, 'remix'],
  [/\bacustico\b/g, 'acoustic'],
  [/\b(?:speed|sped) ?up\b/g, 'spedup'],
  [/\blo.fi\b/g, 'lofi'],
];
const UNTELLING = wordSet('version ver versao radio edit mix music the by at in from em en no na remaster remastered');

export function kindOfNote(note: string): NoteKind {
  const words = wordsOf(note).join(' ');
  if (SAME_RECORDING.test(words) || (isFluff(note) && !/\b(?:version|ver|dvd|performance)\b/.test(words)))
    return 'same';
  if (OTHER_CUT.test(words)) return 'cut';
  if (namesVersion(note.replace(/["“«][^"”»]*/, ''))) return 'version';
  if (CREDIT.test(note) || GUEST.test(note) || FILM.test(fold(note))) return 'same';
  return LANGUAGE_OR_PLACE.test(fold(note)) || isNumbering(note) ? 'version' : 'unknown';
}

/** "Pt. II", "No. 5" or a bare number. */
export function isNumbering(note: string): boolean {
  return NUMBERING.test(fold(note));
}

export function namesVersion(text: string): boolean {
  return ANOTHER_VERSION.test(fold(text)) || UNSPACED_VERSION.test(text);
}

/** Equal for notes that name the same version, in whatever order. The names of `artists` tell nothing. */
export function versionKeyOf(notes: string[], artists: string[] = []): string {
  const text = SAME_VERSIONS.reduce((all, [form, word]) => all.replace(form, word), fold(notes.join(' ')));
  const named = new Set(artists.flatMap(wordsIn).map(commonForm));
  const telling = wordsIn(text)
    .map(commonForm)
    .filter((word) => word !== '&' && !UNTELLING.has(word) && !FLUFF.has(word));
  const unnamed = telling.filter((word) => !named.has(word) || namesVersion(word));
  // "Kite Version" is not the plain song.
  const kept = unnamed.length > 0 || notes.length === 0 ? unnamed : [...telling, 'version'];
  return [...new Set(kept)].sort().join(' ');
}
