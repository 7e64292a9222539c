import { bracketedPhrases, maskBracketed } from '../brackets';
import { credits, looksLikeName } from '../names';
import type { Parted, Reading } from '../reading';
import { songFrom } from '../song';

/** Each try compares whole names, which is slow on a title made of nothing but marks. */
const MAX_MARKS_TRIED = 6;

/** Marks that also occur inside names and songs, so they need the owner on one side, or fluff after the song. */
export function readTightlyJoined({ first: { text, hadFluff }, rest, owner }: Parted): Reading | undefined {
  const reading = (artist: string, song: string, layout: Reading['layout'] = 'other'): Reading => ({
    layout,
    artist: artist.trim(),
    song: songFrom(song.trim(), rest, owner),
  });
  const [tag] = bracketedPhrases(text);
  if (tag?.start === 0 && tag.end < text.length && credits(tag.inner, owner)) {
    return reading(tag.inner, text.slice(tag.end));
  }
  if (tag?.start && text.charAt(tag.start) === '【') {
    const artist = text.slice(0, tag.start);
    if (hadFluff || credits(artist, owner)) return reading(artist, tag.inner);
  }
  const marks = [...maskBracketed(text).matchAll(/: |[：\-/_]| by /gi)];
  for (const { index, 0: mark } of marks.slice(0, MAX_MARKS_TRIED)) {
    const [left, right] = [text.slice(0, index), text.slice(index + mark.length)];
    if (!left.trim() || !right.trim() || credits(text, owner)) continue;
    const leftIsArtist = credits(left, owner) || (mark === ': ' && hadFluff && looksLikeName(left));
    if (leftIsArtist && !/by/i.test(mark)) return reading(left, right);
    const isByline = mark === ' by ' && hadFluff && /^\p{Lu}\S+ \p{Lu}/u.test(right) && looksLikeName(right);
    if ((isByline || credits(right, owner)) && !/cover(?:ed)?$/i.test(left)) return reading(right, left, 'reversed');
  }
  return undefined;
}
