import { cleanPartsOf } from '../credit/reading';
import { RULES } from '../credit/rules';
import { keyOf } from '../match/spelling';
import type { WantedSong } from '../match/wanted';

/** The video's own words without those about the upload. A second query may find rows that the first did not. */
export function queriesFor({ title, channel, credit, musicCard }: WantedSong): string[] {
  const words = cleanPartsOf(title, channel, RULES).map(({ text }) => text);
  // The rules may have taken the artist from the channel or the description.
  const namesArtist = keyOf(words.join(' ')).includes(keyOf(credit.mainArtist));
  const own = [...(namesArtist ? [] : [credit.mainArtist]), ...(words.length > 0 ? words : [title])].join(' ');
  const other = credit.album ? `${own} ${credit.album}` : musicCard && `${musicCard.artist} ${musicCard.song}`.trim();
  return other && keyOf(other) !== keyOf(own) ? [own, other] : [own];
}
