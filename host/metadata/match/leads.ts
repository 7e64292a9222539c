import { leadArtistsOf } from '../credit/artists';
import { artistOfChannel } from '../credit/channel';
import type { Explanation } from './explain';
import { keyOf } from './spelling';

const LOOSE_JOINERS = /^by | (?:[&+x]|and|y|e|et|vs\.?|with|con)$/gi;

/**
 * The artists that the title puts before all of the row's, with the index of their first word. A catalogue may leave
 * them out, as it does for a remix that is released under the remixer's name.
 */
export function uncreditedLeadsOf(explanation: Explanation): { names: string[]; from: number } | undefined {
  const { wanted, artists, leftovers } = explanation;
  const first = Math.min(...artists.map(({ run }) => run?.from ?? Infinity));
  if (first === Infinity || leftovers.some(({ role }) => role === 'list-entry')) return undefined;
  const lead = leftovers.find(({ role, from, text, words }) => {
    const isRead = keyOf(wanted.credit.artist).startsWith(keyOf(text));
    const isCredit =
      role === 'artists' ? !/^(?:feat|ft|part)/i.test(text) : ['unknown', 'uploader'].includes(role) && isRead;
    return (
      from < first && !words[0]?.isBracketed && isCredit && (role === 'artists' || isGuestOrRemixer(explanation, first))
    );
  });
  const names = lead && leadArtistsOf(lead.text.replace(LOOSE_JOINERS, ''), artistOfChannel(wanted.channel));
  return lead && names && { names, from: lead.from };
}

function isGuestOrRemixer({ leftovers }: Explanation, at: number): boolean {
  return leftovers.some(({ role, from, text, words, before }) => {
    const announces = from + words.length === at && /^(?:feat|ft|featuring|with|prod|part)\b/i.test(text);
    return announces || (role === 'version' && (before?.as === 'artist' || (from <= at && at < from + words.length)));
  });
}
