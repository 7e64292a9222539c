import { maskBracketed } from '../credit/brackets';
import { withoutDecoration } from '../credit/rules/decoration';
import { differInScript } from '../credit/scripts';
import { locatedWords, type Run, type Word } from './spelling';

/** What stands between two words. A `break` is a separator, a bracket, a quote, a run of spaces or a new script. */
export type Gap = 'space' | 'comma' | 'hyphen' | 'break';

export interface TitleWord extends Word {
  /** The marks and spaces before it, and what they amount to. */
  between: string;
  gapBefore: Gap;
  isBracketed: boolean;
}

/** A video's title, word by word. */
export interface Title {
  text: string;
  words: TitleWord[];
}

/** What a catalogue's row says that some words are. */
export interface Span extends Run {
  as: 'song' | 'note' | 'artist';
}

/** Words in a row that no span covers. */
export interface Leftover {
  text: string;
  words: TitleWord[];
  /** The index of its first word in the title. */
  from: number;
  /** The spans that it touches, with no break between. */
  before?: { as: Span['as']; gap: Gap };
  after?: { as: Span['as']; gap: Gap };
}

const OPENS_CREDIT = /^(?:feat|ft|featuring|prod)$/;

export function titleOf(written: string): Title {
  // A run of spaces separates, and would be lost with the decoration.
  const text = withoutDecoration(written.replace(/ {2,}/g, ' ~ '))
    .replace(/[®™]/g, '')
    .normalize('NFKC')
    .replace(/\bM\/V\b/gi, 'MV')
    .replace(/ ll? /g, ' | ');
  const masked = maskBracketed(text);
  const plain = locatedWords(text);
  const words = plain.map((word, at): TitleWord => {
    const isBracketed = masked[word.start] !== text[word.start];
    const last = plain[at - 1];
    const between = text.slice(last?.end ?? 0, word.start);
    if (!last) return { ...word, isBracketed, between, gapBefore: 'break' };
    // A note keeps what it quotes.
    const gap = gapOf(isBracketed || last.key === 'from' ? between.replace(/["“”«»'‘’]/g, '') : between);
    return {
      ...word,
      isBracketed,
      between,
      gapBefore: gap === 'space' && differInScript(last.key, word.key) ? 'break' : gap,
    };
  });
  return { text, words };
}

function gapOf(between: string): Gap {
  if (/^[.!?¿¡…]* ?[@#¿¡]?$/.test(between)) return 'space';
  if (/^[.!?]? ?[,、،×] ?[@#]?$/.test(between)) return 'comma';
  return between === '-' ? 'hyphen' : 'break';
}

export function touches({ before, after }: Leftover, span: Span['as']): boolean {
  return before?.as === span || after?.as === span;
}

export function overlap(one: Pick<Run, 'from' | 'to'>, other: Pick<Run, 'from' | 'to'>): boolean {
  return one.from < other.to && other.from < one.to;
}

export function leftoversOf({ text, words }: Title, spans: Span[]): Leftover[] {
  const spanOf = (at: number): Span | undefined => spans.find(({ from, to }) => from <= at && at < to);
  const groups: { from: number; to: number }[] = [];
  for (const [at, word] of words.entries()) {
    if (spanOf(at)) continue;
    const last = groups.at(-1);
    if (last?.to === at && word.gapBefore !== 'break' && !OPENS_CREDIT.test(word.key)) last.to += 1;
    else groups.push({ from: at, to: at + 1 });
  }
  const touch = (claim: Span | undefined, gap: Gap = 'break'): Leftover['before'] =>
    claim && gap !== 'break' ? { as: claim.as, gap } : undefined;
  return groups.map(({ from, to }) => ({
    text: text.slice(words[from]?.start, words[to - 1]?.end),
    words: words.slice(from, to),
    from,
    before: touch(spanOf(from - 1), words[from]?.gapBefore),
    after: touch(spanOf(to), words[to]?.gapBefore),
  }));
}
