import type { StandIn } from '../youtube';
import type { Video } from '../youtube/catalogue/video';

export interface Scene {
  song: Video;
  album: Video;
  queued: Video[];
  queuedLink: string;
  followed: Video[];
  followedLink: string;
}

/** The videos that a release was recorded with. `kbps` above 130 makes YouTube offer better audio. */
export async function addScene(youtube: StandIn, kbps = 130): Promise<Scene> {
  const short = (id: string, title: string): Promise<Video> =>
    youtube.addVideo({ id, title: `Stand-in Band - ${title}`, seconds: 2, kbps, thumbnail: 'none' });
  const song = await youtube.addVideo({ id: 'releaseSong', title: 'Kite & Elm - Marée Basse', seconds: 3, kbps });
  const album = await youtube.addVideo({
    id: 'releaseAlbu',
    title: 'Stand-in Band - Tides (Full Album)',
    seconds: 30,
    kbps,
    thumbnail: 'none',
    chapters: ['Ebb', 'Flow', 'Slack'].map((title, at) => ({ title, start: at * 10 })),
    toneSteps: [660, 880].map((tone, at) => ({ tone, start: 10 + at * 10 })),
  });
  const queued = await Promise.all([1, 2, 3].map((number) => short(`queued0000${number}`, `Queued ${number}`)));
  const followed = await Promise.all([1, 2].map((number) => short(`followed00${number}`, `Followed ${number}`)));
  return {
    song,
    album,
    queued,
    queuedLink: youtube.addPlaylist({ id: 'PLqueued000000', title: 'Queued', videos: queued }).url,
    followed,
    followedLink: youtube.addPlaylist({ id: 'PLfollowed0000', title: 'Followed', videos: followed }).url,
  };
}
