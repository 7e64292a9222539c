import type { MusicAlbumOptions } from './album';

interface Original {
  title: string;
  artists: string[];
  seconds: number;
}

/**
 * What a search offers beside a song, each on a release of its own. They are older than any test's album and about as
 * long as its video, so that neither year nor length tells them from the song.
 */
export function rivalsOf({ title, artists, seconds }: Original): MusicAlbumOptions[] {
  const name = title.replace(/(?<=.)(?: [-–] | [([]).*/, '');
  const rivals: [title: string, artists: string[]][] = [
    [`${name} (Live)`, artists],
    [`${name} (Live at Harbour Hall)`, artists],
    [`${name} - Night Ferry Remix`, artists],
    [`${name} (Sped Up)`, artists],
    [`${name} (Uživo)`, artists],
    [`${name} - Harbour Hall, 1999`, artists],
    [artists[0] ?? name, artists],
    [`${name} (Acoustic)`, artists],
    [`${name} (Instrumental)`, artists],
    [`${name}, Pt. II`, artists],
    [`${name} Again`, artists],
    [name, ['The Wharf Rats']],
    [name, [`${artists[0]} Tribute Band`]],
    [`${name} (Originally Performed by ${artists[0]}) [Karaoke Version]`, ['Sing-Along Stars']],
  ];
  return rivals
    .filter(([rival, by]) => rival !== name || by !== artists)
    .map(([rival, by], at) => ({
      title: `Rival ${at + 1}`,
      artist: by,
      year: 1950,
      statedCount: 10,
      songs: [{ title: rival, seconds: seconds + ((at * 7) % 26) }],
    }));
}
