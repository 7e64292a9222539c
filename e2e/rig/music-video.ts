import type { StandIn } from '../youtube';
import type { Video } from '../youtube/catalogue/video';

export const LYRICS = {
  plain: 'The water leaves\nThe sand remains',
  timed: [
    [2, 'The water leaves'],
    [12.5, 'The sand remains'],
  ] as [number, string][],
};

/** A 30 s song at 660 Hz, the second on its album, and its music video, which opens with 10 s of talk at 440 Hz. */
export async function addMusicVideo(youtube: StandIn): Promise<{ video: Video; song: Video }> {
  const artist = 'Stand-in Band';
  const song = await youtube.addVideo({
    id: 'LowTideSong',
    title: 'Low Tide',
    channel: `${artist} - Topic`,
    seconds: 30,
    tone: 660,
  });
  const video = await youtube.addVideo({
    id: 'LowTideFilm',
    title: `${artist} - LOW TIDE (Official Music Video)`,
    channel: 'StandinBandVEVO',
    seconds: 40,
    toneSteps: [{ start: 10, tone: 660 }],
  });
  const songs = [
    { title: 'First Light', seconds: 200 },
    { id: song.id, title: 'Low Tide', seconds: 30, musicVideoId: video.id },
    { title: 'Last Ferry', seconds: 180 },
  ];
  youtube.music.addAlbum({ title: 'Harbour Songs', artist, year: 1998, songs, art: 'painted' });
  youtube.lrclib.add({ artist, title: 'Low Tide', seconds: 30, ...LYRICS });
  youtube.sponsorBlock.add(video, [{ start: 0, end: 10 }]);
  return { video, song };
}
