import { replaceBracketed, withoutBracketed } from '../brackets';
import type { CleanPart } from '../fluff';
import { credits, looksLikeName, withoutGuests } from '../names';
import { hasStageTitle, swap } from '../order';
import { joinParts } from '../parts';
import { isLabelTag, isTradeNote, isVersionNote, mentionsVersion } from '../phrases';
import type { Parted, Reading } from '../reading';
import { isWrittenIn } from '../scripts';
import { songFrom, withNotes } from '../song';

type Sign = (first: CleanPart, second: CleanPart, title: Parted) => boolean;

export function readOwnRemix({ first, rest, owner }: Parted): Reading | undefined {
  const remixer = /^(.+) (?:remix|edit|flip|bootleg|rework)$/i.exec(withoutBracketed(rest[0]?.text ?? ''))?.[1];
  if (!remixer || !credits(remixer, owner) || credits(first.text, owner)) return undefined;
  return { layout: 'reversed', artist: remixer, song: songFrom(first.text, rest, owner) };
}

export function readClosingLineUp({ parts, owner }: Parted): Reading | undefined {
  const last = parts.at(-1);
  const lines = parts.slice(0, -1);
  if (
    last?.separator !== 'dash' ||
    lines.length === 0 ||
    !hasStageTitle(last.text) ||
    mentionsVersion(withoutBracketed(last.text))
  )
    return undefined;
  if (lines.some(({ text }) => hasStageTitle(text) || credits(text, owner))) return undefined;
  const isLineUp = /,| e /.test(withoutBracketed(last.text));
  const unproduced = replaceBracketed(last.text, (whole, inner) =>
    mentionsVersion(inner.replace(/prod/gi, '')) ? whole : '',
  );
  return isLineUp ? swap(joinParts(lines), unproduced.trim()) : undefined;
}

/** Reads "Song - Artist" when the two halves show this sign. */
export function songFirstBy(sign: Sign): (title: Parted) => Reading | undefined {
  return (title) => {
    const { first, rest, owner } = title;
    const [second, ...others] = rest;
    if (!second || credits(first.text, owner) || isVersionNote(second.text) || isTradeNote(second.text))
      return undefined;
    return sign(first, second, title)
      ? swap(withNotes(songFrom(first.text, [], owner), others), second.text)
      : undefined;
  };
}

export const isOwnerSecond: Sign = (_, { text, separator }, { owner, rest }) =>
  credits(withoutGuests(text), owner) && (!isLabelTag(owner) || separator === 'dash' || rest.length === 1);

export const isJapaneseSlash: Sign = (first, second) =>
  second.separator === 'slash' && isWrittenIn(first.text + second.text, 'hanOrKana');

export const isLineUpSecond: Sign = byShape((_, right) => {
  const names = right.split(/ ?, ?| [&xe] /i);
  return names.length > 2 && names.filter((name) => /^\p{Lu}\S* \p{Lu}/u.test(name)).length > 1;
});

export const isSentenceFirst: Sign = byShape(
  (left, right) => left.split(' ').length > 5 && right.split(' ').length <= 3 && !/ (?:and|y|the) /i.test(left),
);

export const isThaiFirst: Sign = byShape((left) => isWrittenIn(left, 'thai'));

/** A shape counts only if the first half is not plainly a credit, and the second may be one. */
function byShape(fits: (left: string, right: string) => boolean): Sign {
  return (first, second) => {
    const [left, right] = [withoutBracketed(first.text), withoutGuests(withoutBracketed(second.text))];
    const isCredit = hasStageTitle(left) || /[,&]| (?:x|feat\.?|ft\.?) /i.test(left);
    return !isCredit && looksLikeName(right) && fits(left, right);
  };
}
