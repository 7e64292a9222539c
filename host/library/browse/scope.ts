import type { TrackScope } from '../../../shared/protocol/library';
import type { Library } from '../library';
import type { Track } from '../track';
import { albumsIn, inAlbumOrder } from './albums';
import { tracksOfPlaylist } from './playlists';

/** The tracks of an album, a playlist or some videos, in their order. One that is gone has none. */
export async function tracksWithin(library: Library, scope: Exclude<TrackScope, { kind: 'run' }>): Promise<Track[]> {
  if (scope.kind === 'video') return tracksOfVideos(library, [scope.key]);
  if (scope.kind === 'album')
    return albumsIn(await library.allTracks(false)).find(({ key }) => key === scope.key)?.tracks ?? [];
  const file = (await library.playlistFiles()).find((each) => library.nameOf(each) === scope.key);
  return file ? tracksOfPlaylist(library, file) : [];
}

export async function tracksOfVideos(library: Library, videoIds: string[]): Promise<Track[]> {
  const byVideo = new Map(videoIds.map((videoId): [string, Track[]] => [videoId, []]));
  for (const track of await library.allTracks(false)) {
    const named = track.ours ? [track.ours.videoId, ...track.ours.alsoVideoIds] : (track.namedVideoIds ?? []);
    for (const videoId of named) byVideo.get(videoId)?.push(track);
  }
  return [...byVideo.values()].flatMap((tracks) => tracks.sort(inAlbumOrder));
}
