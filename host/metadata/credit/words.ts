/** Lower case without Latin accents or styled letters, for comparing only. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function wordSet(list: string): Set<string> {
  return new Set(wordsOf(list));
}

/** Matches any of the space-separated patterns as whole words of folded text. An underscore stands for a space. */
export function anyWordOf(patterns: string): RegExp {
  const choices = patterns.trim().split(/\s+/).join('|').replaceAll('_', ' ');
  // \b only knows ASCII letters.
  return new RegExp(`(?<![\\p{L}\\p{N}])(?:${choices})(?![\\p{L}\\p{N}])`, 'u');
}

export function collapseSpaces(text: string): string {
  return text.replace(/[\s\u200b\u200e\u200f\u3164]+/g, ' ').trim();
}
