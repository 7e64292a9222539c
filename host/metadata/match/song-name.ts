import { bracketedPhrases, withoutBracketed } from '../credit/brackets';
import { withoutGuests } from '../credit/names';
import { partsOf } from '../credit/parts';
import { differInScript } from '../credit/scripts';
import { collapseSpaces } from '../credit/words';
import { kindOfNote, type NoteKind, namesVersion, splitAtPart } from './notes';
import { keyOf } from './spelling';

const BETWEEN_NOTES = / [-–/] |; |(?<=["”])\//;

/** A catalogue's title, taken apart. */
export interface SongName {
  /** Without guests and notes. */
  name: string;
  /** For "빛 (Glow)", the name in another script. */
  translation?: string;
  /** Of those that are not understood, `unknown` may be a subtitle, and `other` is likelier a version. */
  notes: { text: string; kind: NoteKind | 'other' }[];
  /** The name as written, with the notes that may tell it from another recording. */
  plain: string;
  /** Equal for titles of the same `plain`. */
  key: string;
}

export function songNameOf(title: string): SongName {
  const [first, ...rest] = partsOf(collapseSpaces(title));
  const parts = [first?.text ?? title, ...rest.map(({ text }) => text)];
  const [bare = '', ...suffixes] = parts.flatMap((part) =>
    splitAtPart(withoutGuestList(collapseSpaces(withoutBracketed(part)))),
  );
  const name = bare || title;
  const phrases = bare ? parts.flatMap(bracketedPhrases).map(({ inner }) => inner) : [];
  const noted = [...phrases, ...suffixes]
    .flatMap((note) => note.split(BETWEEN_NOTES))
    .map((note) => withoutGuestList(note.trim()))
    .filter(Boolean)
    .map((text) => ({ text, kind: kindOfNote(text) }));
  const translation = noted.find(({ text, kind }) => kind === 'unknown' && differInScript(name, text))?.text;
  // A catalogue sets a subtitle in brackets. One word there, or anything after a dash, is mostly a version.
  const isSubtitle = (text: string): boolean =>
    text === translation || title.trim().startsWith(`(${text})`) || (phrases.includes(text) && text.includes(' '));
  const notes = noted.map(({ text, kind }) => ({
    text,
    kind: kind === 'unknown' && !isSubtitle(text) ? ('other' as const) : kind,
  }));
  const telling = notes.filter(({ kind }) => kind !== 'same' && kind !== 'cut').map(({ text }) => `(${text})`);
  // In "(All My) Bad News" the brackets open the name.
  const opening = telling[0] && title.trim().startsWith(telling[0]) ? telling.splice(0, 1) : [];
  const plain = [...opening, name, ...telling].join(' ');
  return {
    name,
    translation,
    notes,
    plain,
    key: keyOf(plain.replace(/ ver(?:sion|\.)?\)/gi, ')')),
  };
}

/** In "Drift ft. Elm Live in Oslo", more than a guest follows the "ft.". */
function withoutGuestList(text: string): string {
  const name = withoutGuests(text);
  return namesVersion(text.slice(name.length)) ? text : name;
}
