import type { Video } from './video';

export interface EmptyPage {
  page: number;
  times?: number;
}

export interface PlaylistOptions {
  id?: string;
  title: string;
  videos: Video[];
  owner?: string;
  layout?: 'classic' | 'lockup';
  emptyLastPage?: boolean;
  /** This page, counted from 1, answers HTTP 500. */
  failPage?: number;
  /** This page comes back empty, so many times or always. */
  emptyPage?: EmptyPage;
  /** This page has no token for the next. */
  lastToken?: number;
  /** /next does not show the list either. */
  noPanel?: boolean;
  /** Unavailable videos stay hidden whatever is asked for. */
  hidesUnavailable?: boolean;
  statedCount?: number;
  private?: boolean;
}

export interface AlbumOptions extends PlaylistOptions {
  artist: string;
  /** For a joint album, whose `artist` is then their names as YouTube joins them. */
  artists?: string[];
  year: number | string;
  /** The tracks that have the badge. */
  explicit?: Video[];
  /** What the album's own page lists in place of its songs. */
  musicVideos?: Video[];
}

export interface ChannelOptions {
  name: string;
  /** With or without the @. */
  handle: string;
  /** Newest first. */
  videos: Video[];
  albums?: Album[];
  emptyPage?: EmptyPage;
  /** The id of the channel that this one has become. */
  movedTo?: string;
}

interface Address {
  id: string;
  url: string;
}

export type Playlist = PlaylistOptions & Address;
export type Album = AlbumOptions & Address & { browseId: string };
export type Channel = ChannelOptions & Address & { albums: Album[] };
export type Mix = Address & { videos: Video[]; accountVideos?: Video[] };

export const isAlbum = (playlist: Playlist): playlist is Album => 'browseId' in playlist;
export const ownerOf = (playlist: Playlist): string => playlist.owner ?? 'Stand-in Lists';
export const playlistUrl = (id: string): string => `https://www.youtube.com/playlist?list=${id}`;
export const handleOf = (channel: ChannelOptions): string => channel.handle.replace(/^@?/, '@');
