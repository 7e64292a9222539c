import { maskBracketed } from './brackets';

// Western quotes count only at the edge of a word, which sets them apart from apostrophes and inch marks.
const QUOTED =
  /「[^」]+」|『[^』]+』|《[^》]+》|«[^»]+»|(?<![a-z\d])["“”„＂][^"“”„＂]+["“”＂](?![a-z\d])|(?<![^\s\uE000:])''.+?''|(?<![^\s\uE000:])['‘’](?![nN]['’] |\d0s|\s).+?['’](?![\p{L}\d])(?![^'‘’]*[^\s'‘’]['’](?![\p{L}\d]))/giu;

export interface Quotation {
  before: string;
  quoted: string;
  after: string;
}

export function firstQuotation(text: string): Quotation | undefined {
  const [match] = maskBracketed(text).matchAll(QUOTED);
  if (!match) return undefined;
  const end = match.index + match[0].length;
  const markLength = match[0].startsWith("''") && match[0].endsWith("''") ? 2 : 1;
  const quoted = text.slice(match.index + markLength, end - markLength).trim();
  return quoted ? { before: text.slice(0, match.index), quoted, after: text.slice(end) } : undefined;
}

/** Hides quotations without moving anything. */
export function maskQuoted(text: string): string {
  return text.replace(QUOTED, (quotation) => '\uE000'.repeat(quotation.length));
}
