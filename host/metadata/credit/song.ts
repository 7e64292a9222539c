import { withoutBracketed } from './brackets';
import { isSameName } from './names';
import type { Part } from './parts';
import { isTradeNote, isVersionNote, mentionsVersion } from './phrases';
import { firstQuotation, type Quotation } from './quotes';
import { TIE_IN } from './tie-ins';
import { collapseSpaces } from './words';

/** The song with the parts that continue it. What follows a bar is a genre, a series or a label. */
export function songFrom(song: string, rest: Part[], owner: string): string {
  const quotation = firstQuotation(song);
  // In '"Hello" Is All I Said' the quotes belong to the name.
  const isWholeName = quotation && (noteAfter(quotation) === quotation.after || !/^[ -~]+$/.test(quotation.after));
  if (isWholeName && !quotation.before) return quotedSongFrom(quotation, rest);

  const stop = rest.findIndex(
    ({ separator, text }) => separator === 'bar' || isSameName(text, owner) || isTradeNote(text),
  );
  const end = stop < 0 ? rest.length : stop;
  return withNotes(song + rest.slice(0, end).map(asWritten).join(''), rest.slice(end));
}

export function quotedSongFrom(quotation: Quotation, rest: Part[]): string {
  return withNotes(quotation.quoted + noteAfter(quotation), rest);
}

export function withNotes(song: string, rest: Part[]): string {
  const notes = rest.filter((part) => isVersionNote(part.text) || / remix$/i.test(part.text));
  return collapseSpaces(song + notes.map(asWritten).join(''));
}

/** Film uploads write "Baarish Song" or "Baarish Video" for a song called "Baarish". */
export function withoutSongWord(name: string): string {
  const bare = name.replace(/(?<=\S)(?: (?:full|video|audio|song|lyrical)){1,3}$/i, '');
  return /^(?:the|a|my|your|our|love)$/i.test(bare) ? name : bare;
}

function noteAfter({ after }: Quotation): string {
  if (TIE_IN.test(after) || (withoutBracketed(after) && !mentionsVersion(after))) return '';
  return /^\p{L}/u.test(after) ? ` ${after}` : after;
}

function asWritten(part: Part): string {
  return part.joint + part.text;
}
