import { stringify } from 'yaml';
import { linkTo } from '../../shared/links';
import { readFollows } from '../follow/store';
import type { Library } from '../library/library';

/** The library's tracks by artist, and the followed lists, as a musics.yml that `sync` reads back. */
export async function exportSelection(library: Library): Promise<string> {
  const tunes = new Map<string, Set<string>>();
  for (const { artist, ours } of await library.ourTracks()) {
    if (ours && !ours.part)
      tunes.set(artist, (tunes.get(artist) ?? new Set<string>()).add(linkTo({ kind: 'video', id: ours.videoId })));
  }
  const artistes = [
    ...[...tunes].sort(([a], [b]) => a.localeCompare(b)).map(([name, links]) => ({ name, tunes: [...links] })),
    ...readFollows().follows.map(({ title, link }) => ({ name: title, playlists: [link] })),
  ];
  return stringify({ artistes }, { defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', lineWidth: 0 });
}
