import { bracketedPhrases, maskBracketed, withoutBracketed } from './brackets';
import { fold, wordsOf } from './words';

const BETWEEN_NAMES =
  /,(?!\d)|[&+×✕、،/]| (?:x|and|y|e|et|и|und|ve|va|ва|və|و|con|with|part\.|vs\.?|feat\.?|ft\.?|featuring) /i;
const GUESTS = /,? (?:(?:feat|ft)(?:\.| )|(?:featuring|(?:part|pt)\.(?! (?:\d|[ivx]+\b|one\b|two\b))|w\/|при уч\.) )/i;
const ACCOUNT_SUFFIX =
  /(?:official|oficial|officiel|ufficiale|cantora?|catalogo|online|youtube|channel|music|musica|videos?|vevo|band|tv|hd|公式){1,4}$/;
const ACCOUNT_PREFIX = /^(?:official|oficial|canal|the|iam|its|thisis){1,2}/;
const SENTENCE_START = /^(?:why|how|what|when|who|where|which|is|are|can|does|did|do|should|i|we|this|you|your) \S+ /;
const NAME_PARTICLE = /^(?:the|of|de|del|la|las|los|le|les|el|da|do|di|van|von|der|in|at|a|n)$/;

/** Equal for "The Night Owls", "NightOwlsVEVO" and "night owls official". */
function keyOf(name: string): string {
  const joined = wordsOf(name)
    .filter((word) => word !== 'and')
    .join('');
  return joined.replace(ACCOUNT_SUFFIX, '').replace(ACCOUNT_PREFIX, '') || joined;
}

/** A name is often given twice: in brackets, or in a second script. */
function spellingsOf(name: string): string[] {
  const spellings = [name, withoutBracketed(name)];
  const latin = fold(name).replace(/[^a-z\d]/g, ' ');
  const otherScript = fold(name).replace(/[a-z\d]/g, ' ');
  if (/[a-z]{2}/.test(latin) && /\p{L}{2}/u.test(otherScript)) {
    spellings.push(latin, otherScript, ...bracketedPhrases(name).map((phrase) => phrase.inner));
  }
  return spellings;
}

function shareKey(some: string[], others: string[]): boolean {
  const keys = new Set(some.flatMap(spellingsOf).map(keyOf));
  keys.delete('');
  return others.flatMap(spellingsOf).some((other) => keys.has(keyOf(other)));
}

/** For recognising a name only, so it cuts wherever it might. */
export function namesIn(credit: string): string[] {
  return withoutBracketed(credit).split(BETWEEN_NAMES);
}

export function isSameName(one: string, other: string): boolean {
  return shareKey([one], [other]);
}

/** Whether `credit` is `name`, or a list of artists that includes it. */
export function credits(credit: string, name: string): boolean {
  return shareKey([credit, ...namesIn(credit)], [name, ...name.split(/ [/|-] /)]);
}

export function withoutGuests(text: string): string {
  const start = maskBracketed(text).search(GUESTS);
  return start < 0 ? text : text.slice(0, start);
}

/** A few words per name, and not the start of a sentence. */
export function looksLikeName(credit: string): boolean {
  const bare = withoutBracketed(credit);
  if (/[?:、。]/.test(bare) || SENTENCE_START.test(fold(bare))) return false;
  return namesIn(bare).every((name) => {
    const words = name.split(' ').filter((word) => /[\p{L}\d]/u.test(word) && !NAME_PARTICLE.test(fold(word)));
    const isSentenceCase = words.length > 2 && words.slice(1).some((word) => /^\p{Ll}/u.test(word));
    return words.length <= 4 && !isSentenceCase && name.length <= 30;
  });
}
