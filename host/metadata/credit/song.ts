import { withoutBracketed } from './brackets';
import { isSameName } from './names';
import type { Part } from './parts';
import { isVersionNote, mentionsVersion } from './phrases';
import { firstQuotation, type Quotation } from './quotes';
import { collapseSpaces } from './words';

/** An anime or drama tie-in, whose name is quoted just as a song's is. */
export const TIE_IN = /アニメ|ドラマ|映画|主題歌|テーマ/;

/** The song with the parts that continue it. What follows a bar is a genre, a series or a label. */
export function songFrom(song: string, rest: Part[], owner: string): string {
  const quotation = firstQuotation(song);
  // In '"Hello" Is All I Said' the quotes belong to the name.
  const isWholeName = quotation && (noteAfter(quotation) === quotation.after || !/^[ -~]+$/.test(quotation.after));
  if (isWholeName && !quotation.before) return quotedSongFrom(quotation, rest);

  const stop = rest.findIndex((part) => part.separator === 'bar' || isSameName(part.text, owner));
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

function noteAfter({ after }: Quotation): string {
  if (TIE_IN.test(after) || (withoutBracketed(after) && !mentionsVersion(after))) return '';
  return /^\p{L}/u.test(after) ? ` ${after}` : after;
}

function asWritten(part: Part): string {
  return part.joint + part.text;
}
