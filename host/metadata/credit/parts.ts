import { maskBracketed } from './brackets';
import { maskQuoted } from './quotes';

export type Separator = 'start' | 'dash' | 'bar' | 'slash';

export interface Part {
  text: string;
  separator: Separator;
  /** The separator as written, to join parts again. */
  joint: string;
}

// A bare hyphen or slash belongs to a name or a word; it separates only beside a space.
const SEPARATOR =
  /(?<dash> [-‐‑–—―−－]{1,3} ?| ~ | (?:\.{3}|…) (?=.*[\u0600-\u06ff])| ـ+ |(?<=[^\s-])[-–—] (?!(?:und|and|oder|or) )|(?<!\d)[–—―－](?!\d)|--| _ )|(?<bar> ?(?:[|｜│┃丨ㅣ¦।॥]{1,3}| \/\/ | [•·●►] | ll? | II?(?= (?:Official|OFFICIAL|[\u0600-\u06ff]))) ?)|(?<slash> \/ | ?／ ?)/g;

/** Cuts a title at the separators that stand outside brackets and quotes. */
export function partsOf(title: string): Part[] {
  const parts: Part[] = [];
  let lead: Omit<Part, 'text'> = { separator: 'start', joint: '' };
  let from = 0;
  for (const match of maskQuoted(maskBracketed(title)).matchAll(SEPARATOR)) {
    parts.push({ ...lead, text: title.slice(from, match.index).trim() });
    lead = { separator: match.groups?.dash ? 'dash' : match.groups?.bar ? 'bar' : 'slash', joint: match[0] };
    from = match.index + match[0].length;
  }
  parts.push({ ...lead, text: title.slice(from).trim() });
  return parts.filter((part) => part.text);
}

export function joinParts(parts: Part[]): string {
  return parts.map((part, at) => (at === 0 ? part.text : part.joint + part.text)).join('');
}
