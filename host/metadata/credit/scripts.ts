import { maskBracketed, withoutBracketed } from './brackets';

const SCRIPTS = {
  latin: /\p{sc=Latin}/u,
  cyrillic: /\p{sc=Cyrillic}/u,
  greek: /\p{sc=Greek}/u,
  caucasian: /[\p{sc=Armenian}\p{sc=Georgian}]/u,
  arabic: /\p{sc=Arabic}/u,
  hebrew: /\p{sc=Hebrew}/u,
  ethiopic: /\p{sc=Ethiopic}/u,
  // Devanagari to Sinhala.
  indic: /[\u0900-\u0DFF]/,
  thai: /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u,
  korean: /\p{sc=Hangul}/u,
  hanOrKana: /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u,
};

export type Script = keyof typeof SCRIPTS;

/** The scripts used outside brackets. */
export function scriptsOf(text: string): Script[] {
  const bare = withoutBracketed(text);
  return (Object.keys(SCRIPTS) as Script[]).filter((script) => SCRIPTS[script].test(bare));
}

export function isWrittenIn(text: string, script: Script): boolean {
  return scriptsOf(text).includes(script);
}

/** Both have letters and they share no script, so one probably repeats the other. */
export function differInScript(one: string, other: string): boolean {
  const [some, others] = [scriptsOf(one), scriptsOf(other)];
  return some.length > 0 && others.length > 0 && !some.some((script) => others.includes(script));
}

/** Cuts "Layl ليل" in two. Text that changes script more than once is one name. */
export function splitAtScriptChange(text: string): [string, string] | undefined {
  for (const { index } of maskBracketed(text).matchAll(/ (?=\p{L})/gu)) {
    const [left, right] = [text.slice(0, index), text.slice(index + 1)];
    if (differInScript(left, right)) return [left, right];
  }
  return undefined;
}
