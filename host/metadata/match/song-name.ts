import { bracketedPhrases, withoutBracketed } from '../credit/brackets';
import { withoutGuests } from '../credit/names';
import { partsOf } from '../credit/parts';
import { differInScript } from '../credit/scripts';
import { collapseSpaces } from '../credit/words';
import { kindOfNote, type NoteKind, namesVersion } from './notes';
import { keyOf } from './spelling';

const BETWEEN_NOTES = / [-–/] |; |(?<=["”])\//;

/** A catalogue's title, taken apart. */
export interface SongName {
  /** Without guests and notes. */
  name: string;
  /** For "빛 (Glow)", the name in another script. */
  translation?: string;
  notes: { text: string; kind: NoteKind }[];
  /** The name as written, with the notes that may tell it from another recording. */
  plain: string;
  /** Equal for titles of the same `plain`. */
  key: string;
}

export function songNameOf(title: string): SongName {
  const [first, ...rest] = partsOf(collapseSpaces(title));
  const parts = [first?.text ?? title, ...rest.map(({ text }) => text)];
  const [bare = '', ...suffixes] = parts.map((part) => withoutGuestList(collapseSpaces(withoutBracketed(part))));
  const name = bare || title;
  const phrases = bare ? parts.flatMap(bracketedPhrases).map(({ inner }) => inner) : [];
  const notes = [...phrases, ...suffixes]
    .flatMap((note) => note.split(BETWEEN_NOTES))
    .map((note) => withoutGuestList(note.trim()))
    .filter(Boolean)
    .map((text) => ({ text, kind: kindOfNote(text) }));
  const telling = notes.filter(({ kind }) => kind === 'version' || kind === 'unknown').map(({ text }) => `(${text})`);
  // In "(All My) Bad News" the brackets open the name.
  const opening = telling[0] && title.trim().startsWith(telling[0]) ? telling.splice(0, 1) : [];
  const plain = [...opening, name, ...telling].join(' ');
  return {
    name,
    translation: notes.find(({ text, kind }) => kind === 'unknown' && differInScript(name, text))?.text,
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
