import type { Playlist, StandIn, Video } from './youtube';

export interface Showcase {
  song: Video;
  playlist: Playlist;
}

/** A small catalogue for the demo and the screenshots. Every "song" is a test tone. */
export async function addShowcase(youtube: StandIn): Promise<Showcase> {
  const titles = [
    'Harbour Lights',
    'Slack Water (Live)',
    'North Channel',
    'Salt and Rope',
    'Last Ferry',
    'Spring Tide',
  ];
  const others = await Promise.all(
    titles.map((title, at) =>
      youtube.addVideo({ title: `Stand-in Band - ${title}`, availability: at === 2 ? 'region' : 'ok' }),
    ),
  );
  const chapters = ['Ebb', 'Turn', 'Flow'].map((title, at) => ({ title, start: at * 30 }));
  const song = await youtube.addVideo({
    title: 'Stand-in Band - Low Tide (Official Video)',
    description: 'From the album Harbour Songs.',
    chapters,
  });
  await youtube.addVideo({ id: 'K4DyBUG242c', title: 'Stand-in Band - Self-check' });
  return { song, playlist: youtube.addPlaylist({ title: 'Harbour Songs', videos: [song, ...others] }) };
}
