import path from 'node:path';
import { stringify } from 'yaml';
import { linkTo } from '../../shared/links';
import { formatRanges } from '../../shared/time-ranges';
import { sourceOf } from '../follow/follows';
import { type Follow, readFollows } from '../follow/store';
import { isEdited } from '../library/edits';
import { Library } from '../library/library';
import { playlistFilesIn } from '../library/playlist-file';
import { readTrack, type Track } from '../library/track';
import { UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { EXPORT_VERSION, type ExportedFollow, type ExportedTrack } from './export-format';

const TYPED_FIELDS = ['artist', 'title', 'album', 'albumArtist', 'year', 'track'] as const;
const STYLE = { defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', lineWidth: 0 } as const;

/** The library and the followed lists, as a musics.yml from which an import makes them again. */
export async function exportSelection(library: Library): Promise<string> {
  const ours = (await library.ourTracks()).sort((a, b) => a.path.localeCompare(b.path));
  const tracks: ExportedTrack[] = [];
  for (const track of ours) tracks.push(...(await exportedTrack(track, library.root)));
  const follows = await Promise.all(readFollows().follows.map((each) => exportedFollow(each, library.root)));
  const playlistFiles = (await playlistFilesIn(library.root)).map((id) => linkTo({ kind: 'playlist', id }));

  const artistes = [...tunesByArtist(ours), ...follows.map(({ title, link }) => ({ name: title, playlists: [link] }))];
  // One line each, which keeps a large library within the size that can be imported.
  const section = (name: string, entries: unknown[]): string[] =>
    entries.length ? [`${name}:\n`, ...entries.map((entry) => `  - ${oneLine(entry)}`)] : [];
  return [
    stringify({ artistes, version: EXPORT_VERSION }, STYLE),
    ...section('tracks', tracks),
    ...section('follows', follows),
    ...section('playlistFiles', playlistFiles),
  ].join('');
}

function oneLine(entry: unknown): string {
  return `${JSON.stringify(entry)}\n`;
}

function tunesByArtist(tracks: Track[]): { name: string; tunes: string[] }[] {
  const tunes = new Map<string, Set<string>>();
  for (const { artist, ours } of tracks) {
    if (ours && !ours.part)
      tunes.set(artist, (tunes.get(artist) ?? new Set<string>()).add(linkTo({ kind: 'video', id: ours.videoId })));
  }
  return [...tunes].sort(([a], [b]) => a.localeCompare(b)).map(([name, links]) => ({ name, tunes: [...links] }));
}

async function exportedTrack({ path: file }: Track, root: string): Promise<ExportedTrack[]> {
  // A file that has gone since the library was read is simply not in it.
  const { tags, provenance } = (await readTrack(file).catch(() => undefined)) ?? {};
  if (!tags || !provenance) return [];
  const { artist, title, album, albumArtist, year, track, trackCount } = tags;
  const name = (text: string | undefined): string | undefined => text?.trim().slice(0, 300) || undefined;
  // Where a file cannot tell, a name is taken for the user's, so that no tidying changes it unasked.
  const edited = TYPED_FIELDS.filter(
    (field) =>
      isEdited(field, tags, provenance) ??
      (field === 'artist' || field === 'title' || (field === 'album' && album !== UNKNOWN_ALBUM)),
  );
  return [
    {
      id: provenance.videoId,
      file: path.relative(root, file).split(path.sep).join('/'),
      part: provenance.part || undefined,
      kept: provenance.kept && formatRanges(provenance.kept),
      ...{ artist: name(artist), title: name(title), album: name(album), albumArtist: name(albumArtist) },
      artists: tags.artists.length > 1 || (tags.artists[0] ?? artist) !== artist ? tags.artists : undefined,
      ...{ year, track, trackCount, namesFrom: provenance.namesFrom },
      edited: edited.length ? edited : undefined,
      also: provenance.alsoVideoIds.length ? provenance.alsoVideoIds : undefined,
    },
  ];
}

/** The tracks of a folder outside the library are not exported, so they are left for the first check to save. */
async function exportedFollow(follow: Follow, root: string): Promise<ExportedFollow> {
  const { link, givenLink, title, coverVideoId, rules, before } = follow;
  const { folder = root } = sourceOf(follow, root);
  const elsewhere = folder === root ? [] : await Library.at(folder).ourTracks();
  const toSaveAgain = new Set(elsewhere.map(({ ours }) => ours?.videoId));
  const done = follow.done.filter((videoId) => !toSaveAgain.has(videoId));
  return { link, givenLink, title, coverVideoId, rules, done, before };
}
