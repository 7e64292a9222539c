const OPENERS = '([{（［【〔〖';
const CLOSERS = ')]}）］】〕〗';
/** A private-use character: neither a letter, a space, a separator nor a quote. */
const MASK = '\uE000';

export interface BracketedPhrase {
  start: number;
  end: number;
  inner: string;
}

/** The outermost bracketed phrases. Uploaders mix bracket shapes, so any closer ends any opener. */
export function bracketedPhrases(text: string): BracketedPhrase[] {
  const phrases: BracketedPhrase[] = [];
  const openAt: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (OPENERS.includes(text.charAt(at))) openAt.push(at);
    const start = CLOSERS.includes(text.charAt(at)) ? openAt.pop() : undefined;
    if (start === undefined) continue;
    while ((phrases.at(-1)?.start ?? -1) > start) phrases.pop();
    phrases.push({ start, end: at + 1, inner: text.slice(start + 1, at) });
  }
  return phrases;
}

export function replaceBracketed(text: string, replace: (whole: string, inner: string) => string): string {
  let result = '';
  let from = 0;
  for (const { start, end, inner } of bracketedPhrases(text)) {
    result += text.slice(from, start) + replace(text.slice(start, end), inner);
    from = end;
  }
  return result + text.slice(from);
}

/** Hides bracketed phrases without moving anything, so a cut found in the result never halves one in the original. */
export function maskBracketed(text: string): string {
  return replaceBracketed(text, (whole) => MASK.repeat(whole.length));
}

export function withoutBracketed(text: string): string {
  return replaceBracketed(text, () => ' ').trim();
}
