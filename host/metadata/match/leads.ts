import { leadArtistsOf } from '../credit/artists';
import { artistOfChannel } from '../credit/channel';
import { type Explanation, leftoversAs } from './explain';
import type { Leftover } from './leftovers';
import { keyOf } from './spelling';

const CLOSING_JOINER = / (?:[&+x]|and|y|e|et|vs\.?|with|con)$/i;
const ANNOUNCES_GUEST = /^(?:feat|ft|featuring|with|prod|part)\b/i;

/**
 * The artists that the title puts before all of the row's, with the index of their first word. A catalogue may leave
 * them out, as it does for a remix that is released under the remixer's name.
 */
export function uncreditedLeadsOf(explanation: Explanation): { names: string[]; from: number } | undefined {
  const { wanted, artists } = explanation;
  const first = Math.min(...artists.map(({ run }) => run?.from ?? Infinity));
  if (first === Infinity || leftoversAs(explanation, 'list-entry').length > 0) return undefined;

  const isAhead = ({ from, words }: Leftover): boolean => from < first && !words[0]?.isBracketed;
  const partners = leftoversAs(explanation, 'artists').filter(({ text }) => !ANNOUNCES_GUEST.test(text));
  const isReadAsArtist = ({ text }: Leftover): boolean => keyOf(wanted.credit.artist).startsWith(keyOf(text));
  const hosts = isGuestOrRemixer(explanation, first) ? leftoversAs(explanation, 'unknown', 'label', 'uploader') : [];
  const lead = hosts.filter(isReadAsArtist).find(isAhead) ?? partners.find(isAhead);
  if (!lead) return undefined;
  const credit = lead.text.replace(/^by /i, '').replace(CLOSING_JOINER, '');
  return { names: leadArtistsOf(credit, artistOfChannel(wanted.channel)), from: lead.from };
}

/** Whether the artist whose name begins at this word follows a "ft.", or stands in a version's note. */
function isGuestOrRemixer({ leftovers }: Explanation, at: number): boolean {
  return leftovers.some(({ role, from, text, words, before }) => {
    const end = from + words.length;
    if (role === 'version') return before?.as === 'artist' || (from <= at && at < end);
    return end === at && ANNOUNCES_GUEST.test(text);
  });
}
