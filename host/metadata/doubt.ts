import type { Doubt } from '../../shared/doubts';
import type { Finding } from './album';
import type { Credit } from './credit';
import { withoutBracketed } from './credit/brackets';
import { extraWordsIn, swapped } from './credit/doubt';
import { withoutGuests } from './credit/names';
import type { Match } from './match';
import { creditedOn, includesArtist } from './match/same-artist';
import { songNameOf } from './match/song-name';
import { keyOf } from './match/spelling';

/** What is unsure about a track's names once the catalogue has had its say. Without a finding, it had none. */
export function doubtOf(credit: Credit, finding: Finding | undefined): Doubt | undefined {
  if (!finding || credit.isFromDistributor) return credit.doubt;
  const { match, offered } = finding;
  if (match?.trust === 'album' || match?.trust === 'names') return doubtAboutMatch(match);
  if (!credit.isMusic) return credit.doubt;

  const knows = (name: string): boolean => offered.some((song) => includesArtist(creditedOn(song), name));
  const isArtistKnown = credit.isConfirmed || knows(credit.mainArtist);
  if (match && isWorthOffering(match, credit, isArtistKnown)) return nearMatch(match);
  if (isArtistKnown || offered.length === 0) return credit.doubt;
  const other = swapped(credit.artist, credit.title);
  if (knows(withoutGuests(withoutBracketed(credit.title)))) return { reason: 'order', other };
  return credit.doubt ?? { reason: 'unconfirmed', other };
}

function isWorthOffering({ song, evidence }: Match, credit: Credit, isArtistKnown: boolean): boolean {
  if (keyOf(song.title) === keyOf(credit.title) && keyOf(song.credit) === keyOf(credit.artist)) return false;
  const isInDoubt = credit.doubt !== undefined;
  // Any search offers namesakes by other artists.
  if (evidence.includes('artist-not-in-title')) return isInDoubt && !isArtistKnown;
  return isInDoubt || !evidence.includes('other-song-in-title');
}

function doubtAboutMatch(match: Match): Doubt | undefined {
  const { evidence, trust, artists, title, song } = match;
  // On the channel of the row's artist, a name before theirs may be a sponsor's or a game's.
  if (evidence.includes('lead-not-in-row') && !evidence.includes('other-uploader')) return nearMatch(match);
  if (trust === 'album') return undefined;
  const artist = artists.join(', ');
  const bare = { artist, title: songNameOf(song.title).name };
  const hasUnknownWords = evidence.includes('unknown-note') && title !== bare.title;
  return hasUnknownWords ? { reason: 'extra-words', other: bare } : extraWordsIn(artist, title);
}

function nearMatch({ song }: Match): Doubt {
  return { reason: 'near-match', other: { artist: creditedOn(song).join(', '), title: song.title } };
}
