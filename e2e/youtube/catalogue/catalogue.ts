import { durationOf } from '../files/ffmpeg';
import { encodeAhead } from '../files/formats';
import { randomId } from '../ids';
import {
  type Album,
  type AlbumOptions,
  type Channel,
  type ChannelOptions,
  handleOf,
  isAlbum,
  type Mix,
  type Playlist,
  type PlaylistOptions,
  playlistUrl,
} from './lists';
import { AD, channelIdOf, INTRUDER, makeVideo, type Video, type VideoOptions } from './video';

/** The videos and lists on offer. Lists are read at each request, so a test can change them in place. */
export class Catalogue {
  readonly videos = new Map<string, Video>();
  readonly channels = new Map<string, Channel>();
  readonly mixes = new Map<string, Mix>();
  private readonly playlists = new Map<string, Playlist>();

  async addVideo(options: VideoOptions): Promise<Video> {
    const seconds = options.seconds ?? (options.audioFile ? await durationOf(options.audioFile) : undefined);
    const made = makeVideo({ ...options, seconds });
    // Replacing in place keeps the video in the lists that hold it.
    const video = Object.assign(this.videos.get(made.id) ?? made, made);
    this.videos.set(video.id, video);
    // Long tones are mostly added only to be listed.
    if (video.audioFile || video.seconds <= 200) await encodeAhead(video);
    return video;
  }

  addPlaylist(options: PlaylistOptions): Playlist {
    const id = options.id ?? `PL${randomId(32)}`;
    const playlist = { ...options, id, url: playlistUrl(id) };
    this.playlists.set(id, playlist);
    return playlist;
  }

  addAlbum(options: AlbumOptions): Album {
    const id = options.id ?? `OLAK5uy_${randomId(33)}`;
    const album = { ...options, id, url: playlistUrl(id), browseId: `MPREb_${randomId(11)}` };
    this.playlists.set(id, album);
    return album;
  }

  addChannel(options: ChannelOptions): Channel {
    const url = `https://www.youtube.com/${handleOf(options)}`;
    const channel = { ...options, albums: options.albums ?? [], id: channelIdOf(options.name), url };
    this.channels.set(channel.id, channel);
    return channel;
  }

  addMix(videos: Video[], accountVideos?: Video[]): Mix {
    const seed = videos[0]?.id;
    if (!seed) throw new Error('A Mix needs at least one video');
    const mix = {
      id: `RD${seed}`,
      url: `https://www.youtube.com/watch?v=${seed}&list=RD${seed}`,
      videos,
      accountVideos,
    };
    this.mixes.set(mix.id, mix);
    return mix;
  }

  video(id: string): Video | undefined {
    return [INTRUDER, AD].find((video) => video.id === id) ?? this.videos.get(id);
  }

  playlist(id: string): Playlist | undefined {
    const [, kind, rest] = /^UU(LF|SH)?([\w-]{22})$/.exec(id) ?? [];
    const channel = this.channels.get(`UC${rest}`);
    if (!channel) return this.playlists.get(id);
    const { name } = channel;
    const videos = channel.videos.filter(({ short }) => !kind || short === (kind === 'SH'));
    return { id, url: playlistUrl(id), title: `Uploads from ${name}`, owner: name, videos, layout: 'lockup' };
  }

  albums(): Album[] {
    return [...this.playlists.values()].filter(isAlbum);
  }

  /** Finds the channel of /@handle, /channel/ID, /c/name, /user/name or /name, and the tab that follows. */
  channelAt(path: string): { channel: Channel; tab: string | undefined } | undefined {
    const [, name = '', tab] = /^\/(?:channel\/|c\/|user\/|@)?([^/]+)(?:\/(\w+))?/.exec(decodeURIComponent(path)) ?? [];
    const channel =
      this.channels.get(name) ??
      [...this.channels.values()].find((each) => handleOf(each).toLowerCase() === `@${name.toLowerCase()}`);
    return channel && { channel, tab };
  }
}
