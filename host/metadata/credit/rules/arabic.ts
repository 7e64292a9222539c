import { bracketedPhrases, withoutBracketed } from '../brackets';
import { wordSet, wordsOf } from '../words';

/** "New", "trend", "exclusive", "strongest" and the like. */
const ADVERTISING = wordSet(`جديد الجديد جديدة الجديدة اجدد ترند الترند تريند حصري حصريا حصرياً اقوى اقوي اجمل اغنية
  اغنيه اغاني كليب فيديو مهرجان مهرجانات شعبي التيك تيك توك`);
const CLOSING_ADVERTISING = /(?<=\p{sc=Arabic}.*)(?: (?:20[12]\d|حصري\S{0,2}|ترند|تريند))+$/u;
const LEADING_ADVERTISING = /^(?:(?:حصري\S{0,2}|فيديو|كليب|[اأ]غني[ةه]) )+(?=\p{sc=Arabic})/u;

/** Arabic uploads wrap the song's name in advertising, and often put the name itself in brackets. */
export function withoutArabicAdvertising(text: string): string {
  if (!/\p{sc=Arabic}/u.test(text)) return text;
  const [name] = bracketedPhrases(text);
  const around = wordsOf(withoutBracketed(text)).filter((word) => !/^\d+$/.test(word));
  if (name && around.length > 0 && around.every((word) => ADVERTISING.has(word))) return name.inner.trim();
  return text.replace(CLOSING_ADVERTISING, '').replace(LEADING_ADVERTISING, '');
}
