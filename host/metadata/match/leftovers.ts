import { maskBracketed } from '../credit/brackets';
import { differInScript } from '../credit/scripts';
import { type Run, type Word, wordsIn } from './spelling';

/** What stands between two words. A `break` is a separator, a bracket, a quote, a run of spaces or a new script. */
export type Gap = 'space' | 'comma' | 'hyphen' | 'break';

export interface TitleWord extends Word {
  gapBefore: Gap;
  isBracketed: boolean;
}

/** A video's title, word by word. */
export interface Title {
  text: string;
  words: TitleWord[];
}

/** What a catalogue's row says that some words are. */
export interface Claim extends Run {
  as: 'song' | 'note' | 'artist';
}

/** Words in a row that no claim covers. */
export interface Leftover {
  text: string;
  words: TitleWord[];
  /** The index of its first word in the title. */
  from: number;
  /** The claims that it touches, with no break between. */
  before?: { as: Claim['as']; gap: Gap };
  after?: { as: Claim['as']; gap: Gap };
}

const OPENS_CREDIT = /^(?:feat|ft|featuring|prod)$/;

export function titleOf(written: string): Title {
  const text = written
    .replace(/[®™]/g, '')
    .normalize('NFKC')
    .replace(/\bM\/V\b/gi, 'MV')
    .replace(/ ll? /g, ' | ');
  const masked = maskBracketed(text);
  const plain = wordsIn(text);
  const words = plain.map((word, at): TitleWord => {
    const isBracketed = masked[word.start] !== text[word.start];
    const last = plain[at - 1];
    if (!last) return { ...word, isBracketed, gapBefore: 'break' };
    const between = text.slice(last.end, word.start);
    // A note keeps what it quotes.
    const gap = gapOf(isBracketed || last.key === 'from' ? between.replace(/["“”«»'‘’]/g, '') : between);
    return { ...word, isBracketed, gapBefore: gap === 'space' && differInScript(last.key, word.key) ? 'break' : gap };
  });
  return { text, words };
}

function gapOf(between: string): Gap {
  if (/^[.!?¿¡…]* ?[@#¿¡]?$/.test(between)) return 'space';
  if (/^[.!?]? ?[,、،×] ?[@#]?$/.test(between)) return 'comma';
  return between === '-' ? 'hyphen' : 'break';
}

export function overlap(one: Pick<Run, 'from' | 'to'>, other: Pick<Run, 'from' | 'to'>): boolean {
  return one.from < other.to && other.from < one.to;
}

export function leftoversOf({ text, words }: Title, claims: Claim[]): Leftover[] {
  const claimOf = (at: number): Claim | undefined => claims.find(({ from, to }) => from <= at && at < to);
  const groups: { from: number; to: number }[] = [];
  for (const [at, word] of words.entries()) {
    if (claimOf(at)) continue;
    const last = groups.at(-1);
    if (last?.to === at && word.gapBefore !== 'break' && !OPENS_CREDIT.test(word.key)) last.to += 1;
    else groups.push({ from: at, to: at + 1 });
  }
  const touch = (claim: Claim | undefined, gap: Gap = 'break'): Leftover['before'] =>
    claim && gap !== 'break' ? { as: claim.as, gap } : undefined;
  return groups.map(({ from, to }) => ({
    text: text.slice(words[from]?.start, words[to - 1]?.end),
    words: words.slice(from, to),
    from,
    before: touch(claimOf(from - 1), words[from]?.gapBefore),
    after: touch(claimOf(to), words[to]?.gapBefore),
  }));
}
