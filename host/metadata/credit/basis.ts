import { soundsLikeMusicChannel } from './channel';
import { credits, looksLikeName } from './names';
import { agreesWithCard, type MusicCard } from './order';
import { isLabelName } from './phrases';
import type { Reading } from './reading';

/**
 * Where the names came from.
 * - `description`: an auto-generated description, or credit lines.
 * - `topic`: a Topic channel.
 * - `title`: the title, confirmed by the channel or by a plain layout.
 * - `channel`: the channel, for a talk or for an artist's own upload that names only the song.
 * - `guess`: music whose artist or order nothing confirms.
 */
export type Basis = 'description' | 'topic' | 'title' | 'channel' | 'guess';

/** The basis of a song whose names were read from its title and channel. */
export function basisOf(reading: Reading, owner: string, card?: MusicCard): Basis {
  const { layout, artist, song } = reading;
  if (!artist) {
    const isCompany = isLabelName(owner) || soundsLikeMusicChannel(owner);
    return owner && song && layout === 'song-only' && !isCompany ? 'channel' : 'guess';
  }
  const isConfirmed = credits(artist, owner) || (card !== undefined && agreesWithCard(reading, card));
  const isPlain = (layout === 'dash' || layout === 'quoted') && looksLikeName(artist);
  return isConfirmed || isPlain ? 'title' : 'guess';
}
