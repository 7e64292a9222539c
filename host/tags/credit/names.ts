import { bracketedPhrases, withoutBracketed } from './brackets';
import { fold, wordsOf } from './words';

const BETWEEN_NAMES = /[,&+×、/]| (?:x|and|y|e|et|и|with|vs\.?|feat\.?|ft\.?|featuring) /i;
const ACCOUNT_SUFFIX = /(?:official|oficial|officiel|youtube|channel|music|musica|videos?|vevo|band|tv|hd|公式){1,4}$/;
const ACCOUNT_PREFIX = /^(?:official|oficial|the|iam|its|thisis){1,2}/;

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

/** For recognising a name only: a credit is always written out whole. */
export function namesIn(credit: string): string[] {
  return withoutBracketed(credit).split(BETWEEN_NAMES);
}

export function isSameName(one: string, other: string): boolean {
  return shareKey([one], [other]);
}

/** Whether `credit` is `name`, or a list of artists that includes it. */
export function credits(credit: string, name: string): boolean {
  return shareKey([credit, ...namesIn(credit)], [name, ...name.split(/ [/|] /)]);
}
