import { describedTrackOf } from './auto-description';
import { artistOfChannel, isTopicChannel } from './channel';
import { cleanPartsOf } from './fluff';
import { readLayout } from './layout';
import { isMusic, isPlainlyArtistAndSong } from './music-or-talk';
import { credits } from './names';
import { joinParts } from './parts';
import { collapseSpaces } from './words';

export interface CreditInput {
  title: string;
  channel: string;
  description?: string;
  category?: string;
  musicVideoType?: string;
  hasMusicCard?: boolean;
}

export interface Credit {
  /** The readable joined credit, for the artist tag and the file name. */
  artist: string;
  /** For the folder and the album artist. Differs from `artist` only when the description lists several. */
  mainArtist: string;
  title: string;
  album?: string;
  releaseYear?: number;
}

// YouTube allows 100 and 5,000 characters. The caps bound the work of every pattern in this folder.
const MAX_NAME_LENGTH = 300;
const MAX_DESCRIPTION_LENGTH = 6000;

/** The artist and title under which a listener would file a video. Neither is ever empty. */
export function creditOf(video: CreditInput): Credit {
  const track = describedTrackOf(capped(video.description ?? '', MAX_DESCRIPTION_LENGTH));
  if (track) {
    const { artists, ...details } = track;
    return { artist: artists.join(', '), mainArtist: artists[0], ...details };
  }

  const title = collapseSpaces(capped(video.title));
  const channel = collapseSpaces(capped(video.channel));
  const owner = artistOfChannel(channel);
  // A distributor has already written the title of a Topic track, dashes and all.
  if (isTopicChannel(channel)) return credit(owner, title);

  const reading = readLayout(cleanPartsOf(title, channel), owner);
  if (!isMusic({ ...video, title, channel }, reading)) return credit(channel, capped(video.title));
  return credit(reading.artist || owner, reading.song || title);
}

/** The song's name when the user has named the artist. */
export function songTitleOf(title: string, artist: string): string {
  const written = collapseSpaces(capped(title));
  const name = collapseSpaces(capped(artist));
  const parts = cleanPartsOf(written, name);
  const reading = readLayout(parts, name);
  const trusted = !reading.artist || credits(reading.artist, name) || isPlainlyArtistAndSong(joinParts(parts), reading);
  return (trusted ? reading.song : joinParts(parts)) || written || 'Untitled';
}

function credit(name: string, title: string): Credit {
  const artist = name.trim() || 'Unknown Artist';
  return { artist, mainArtist: artist, title: collapseSpaces(title) ? title.trim() : 'Untitled' };
}

function capped(text: string, length = MAX_NAME_LENGTH): string {
  return text.length <= length ? text : text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');
}
