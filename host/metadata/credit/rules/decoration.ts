import { maskBracketed } from '../brackets';
import { describesVideo, isFluff, soundsSouthAsian } from '../phrases';
import { collapseSpaces } from '../words';

const TRAILING_HASHTAGS = /(?<![-–—|])(?: #\p{L}[\p{L}\p{M}\d_]*)+$/u;
const EMOJI = /(?:(?![©®™])\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F|[♪♫♬❤])[\u200d\uFE0F]?/gu;
const CROSS_BETWEEN_NAMES = / [❌✖]\uFE0F? /gu;
/** "-Official Audio-" and "*Lyrics*". */
const MAKESHIFT_BRACKETS = /(?<= |[」』])([-*~])(\p{L}[\p{L}\d /.&]*?)\1(?= |$)/gu;
const FILE_EXTENSION = /\.(?:wmv|avi|flv|mp[34]|mpe?g|mov)$/i;
const QUOTED_TAG = /[「『]([\w /]+)[」』]/g;
/** A capital I typed for a bar. */
const LETTER_AS_BAR = / I (?=\p{Lu})/gu;

/** Drops emoji and closing hashtags, and gives fluff proper brackets so that later rules see it. */
export function withoutDecoration(title: string): string {
  const plain = collapseSpaces(title.replace(CROSS_BETWEEN_NAMES, ' x ').replace(EMOJI, ' '));
  return plain
    .replace(FILE_EXTENSION, '')
    .replace(TRAILING_HASHTAGS, '')
    .replace(/｢([^｢｣]+)｣/g, '「$1」')
    .replace(MAKESHIFT_BRACKETS, (whole, _mark, inner: string) => (isFluff(inner) ? `(${inner})` : whole))
    .replace(QUOTED_TAG, (whole, inner: string) =>
      /official|mv/i.test(inner) && isFluff(inner) ? `(${inner})` : whole,
    );
}

export function withBars(title: string): string {
  if (!soundsSouthAsian(title)) return title;
  const isCommaList = !/[|]| [-–] /.test(title) && title.split(', ').length > 3;
  if (isCommaList) return title.replace(/^[\p{L}\p{M} ]+: /u, '').replaceAll(', ', ' | ');
  const firstBar = title.indexOf('|');
  if (firstBar >= 0) return title.slice(0, firstBar) + title.slice(firstBar).replace(LETTER_AS_BAR, ' | ');
  return [...title.matchAll(LETTER_AS_BAR)].length > 2 ? title.replace(LETTER_AS_BAR, ' | ') : title;
}

export function withFluffClosed(title: string): string {
  const open = maskBracketed(title).search(/[([][^([]*$/);
  const tail = title.slice(open + 1);
  return open > 0 && (isFluff(tail) || describesVideo(tail)) ? `${title})` : title;
}
