import type { CleanPart } from '../fluff';
import { credits } from '../names';
import { isVersionNote, mentionsVersion } from '../phrases';
import { differInScript } from '../scripts';

/** Drops the repeat from "Artist - Song / Артист - Песня". */
export function withoutSecondScript(parts: CleanPart[], owner: string): CleanPart[] {
  const [first, second, third, fourth] = parts;
  if (!first || second?.separator !== 'dash' || !third) return parts;
  if (third.separator === 'bar' || isVersionNote(third.text) || mentionsVersion(third.text)) return parts;
  const isRepeat = differInScript(second.text, third.text) && differInScript(first.text, third.text);
  return isRepeat && (fourth || !credits(third.text, owner)) ? [first, second] : parts;
}
