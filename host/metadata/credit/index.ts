import type { Doubt } from '../../../shared/doubts';
import { guestsIn, leadArtistsOf } from './artists';
import { describedTrackOf } from './auto-description';
import { artistOfChannel, isTopicChannel } from './channel';
import { creditLinesOf } from './credit-lines';
import { describedSongOf } from './described';
import { doubtAbout, isCompany, isConfirmed } from './doubt';
import { isMusic, isPlainlyArtistAndSong, isUndecided } from './music-or-talk';
import { credits } from './names';
import { type MusicCard, orderedByCard } from './order';
import { joinParts, type Part } from './parts';
import { type Reading, readTitle } from './reading';
import { RULES, type Rule } from './rules';
import { namesManySongs } from './title-signs';
import { collapseSpaces, fold } from './words';

export interface CreditInput {
  title: string;
  channel: string;
  description?: string;
  category?: string;
  musicVideoType?: string;
  hasMusicCard?: boolean;
  /** Often wrong, so it only settles which half of the title is the song. */
  musicCard?: MusicCard;
}

/**
 * Where the names came from.
 * - `description`: an auto-generated description, or credit lines.
 * - `topic`: a Topic channel.
 * - `title`: the title, confirmed by the channel or by a plain layout.
 * - `channel`: the channel, for a talk or for an artist's own upload that names only the song.
 * - `guess`: music whose names are in doubt.
 */
export type Basis = 'description' | 'topic' | 'title' | 'channel' | 'guess';

export interface Credit {
  /** The readable joined credit, for the artist tag and the file name. */
  artist: string;
  /** For the folder and the album artist. The first of `artists`. */
  mainArtist: string;
  /** Each artist, the leads before the guests. A standing duo or band is one entry. */
  artists: string[];
  title: string;
  basis: Basis;
  /** The channel or the music card names the artist too. */
  isConfirmed?: boolean;
  doubt?: Doubt;
  /** False for talks, mixes and whole albums: anything but one song. */
  isMusic: boolean;
  /** Not music only for want of any sign. */
  isUndecided?: boolean;
  /** A distributor wrote the names, so they are already as a shop has them. */
  isFromDistributor?: true;
  album?: string;
  releaseYear?: number;
}

// YouTube allows 100 and 5,000 characters. The caps bound the work of every pattern in this folder.
const MAX_NAME_LENGTH = 300;
const MAX_DESCRIPTION_LENGTH = 6000;

/** The artist and title under which a listener would file a video. Neither is ever empty. */
export function creditOf(video: CreditInput, rules: Rule[] = RULES): Credit {
  const description = capped(video.description ?? '', MAX_DESCRIPTION_LENGTH);
  const track = describedTrackOf(description);
  if (track) {
    const names = credit(track.artists.join(', '), track.title, 'description', track.artists);
    return { ...track, ...names, isFromDistributor: true };
  }

  const title = collapseSpaces(capped(video.title));
  const channel = collapseSpaces(capped(video.channel));
  const owner = artistOfChannel(channel);
  // A distributor has already written the title of a Topic track, dashes and all.
  if (isTopicChannel(channel)) return { ...credit(owner, title, 'topic'), isFromDistributor: true };

  const { parts, reading: read } = readTitle(capped(video.title), channel, owner, rules);
  const reading = asCollection(orderedByCard(read, video.musicCard), parts, owner);
  if (!isMusic({ ...video, title, channel }, reading)) {
    const talk = credit(channel, capped(video.title), 'channel');
    talk.isUndecided = isUndecided({ ...video, title, channel }, reading);
    return { ...talk, artists: [talk.mainArtist], isMusic: false, doubt: { reason: 'channel' } };
  }

  const described = describedSongOf(creditLinesOf(description), parts, reading, owner);
  const names = described?.singers ?? (reading.artist ? [reading.artist] : []);
  const song = (described ?? reading).song || title;
  const asRead = { reading, parts, channel, owner, card: video.musicCard };
  const doubt = described ? undefined : doubtAbout(asRead);
  const isOwnUpload = reading.layout === 'song-only' && Boolean(owner && reading.song) && !isCompany(owner);
  const basis = described ? 'description' : isOwnUpload ? 'channel' : doubt ? 'guess' : 'title';
  const leads = names.flatMap((name) => leadArtistsOf(name, owner));
  return {
    ...credit(names.join(', ') || owner, song, basis, leads),
    isConfirmed: Boolean(described) || isConfirmed(asRead),
    doubt,
    isMusic: !namesManySongs(title),
  };
}

/** The song's name when the user has named the artist. */
export function songTitleOf(title: string, artist: string): string {
  const written = collapseSpaces(capped(title));
  const name = collapseSpaces(capped(artist));
  const { parts, reading } = readTitle(written, name, name, RULES);
  const trusted = !reading.artist || credits(reading.artist, name) || isPlainlyArtistAndSong(joinParts(parts), reading);
  return (trusted ? reading.song : joinParts(parts)) || written || 'Untitled';
}

/** "Love Songs | Jukebox" names no artist, whichever half was taken for one. */
function asCollection(reading: Reading, parts: Part[], owner: string): Reading {
  const { layout, artist = '', song } = reading;
  const isKindOfVideo = [artist, song].some((half) => /^(?:(?:audio|video|full) )*jukebox$/i.test(half));
  const namesNoArtist = isKindOfVideo || (layout !== 'dash' && layout !== 'list' && namesManySongs(artist));
  return namesNoArtist && !credits(artist, owner) ? { layout: 'song-only', song: joinParts(parts) } : reading;
}

function credit(name: string, title: string, basis: Basis, leads: string[] = []): Credit {
  const artist = name.trim() || 'Unknown Artist';
  const [mainArtist = artist, ...others] = leads.filter((lead) => lead.trim());
  const song = collapseSpaces(title) ? title.trim() : 'Untitled';
  const everyone = [mainArtist, ...others, ...[artist, song].flatMap((text) => guestsIn(text, mainArtist))];
  const artists = everyone.filter((one, at) => everyone.findIndex((other) => fold(other) === fold(one)) === at);
  return { artist, mainArtist, artists, title: song, basis, isMusic: true };
}

function capped(text: string, length = MAX_NAME_LENGTH): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');
}
