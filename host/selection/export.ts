import path from 'node:path';
import { stringify } from 'yaml';
import { linkTo } from '../../shared/links';
import { formatPart, isWhole } from '../../shared/part';
import { formatRanges } from '../../shared/time-ranges';
import { sourceOf } from '../follow/follows';
import { openFollowIn } from '../follow/in-library';
import { type Follow, readFollows } from '../follow/store';
import { isOursToChange } from '../library/authorship';
import { Library } from '../library/library';
import { listsWithFiles } from '../library/playlists/ours';
import { readTrack, type Track } from '../library/track';
import { expandHome } from '../system/folders';
import { UNREADABLE } from './decode';
import { EXPORT_VERSION, type ExportedFollow, type ExportedTrack } from './export-format';

const TYPED_FIELDS = ['artist', 'title', 'album', 'albumArtist', 'year', 'track'] as const;
const STYLE = { defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', lineWidth: 0 } as const;

/** The library and the followed lists, as a musics.yml from which an import makes them again. */
export async function exportSelection(library: Library): Promise<string> {
  await library.presence.check();
  const ours = (await library.ourTracks()).sort((a, b) => a.path.localeCompare(b.path));
  const tracks: ExportedTrack[] = [];
  for (const track of ours) tracks.push(...(await exportedTrack(track, library.root)));
  const follows = await Promise.all(readFollows().follows.map((each) => exportedFollow(each, library.root)));
  const playlistFiles = (await listsWithFiles(library)).map((id) => linkTo({ kind: 'playlist', id }));

  const lists = follows.map(({ title, link }) => ({ name: title, playlists: [link] }));
  // On import, this mark stands for a file in the wrong encoding. The exact entries keep it.
  const artistes = [...tunesByArtist(ours), ...lists].map((each) => ({
    ...each,
    name: each.name.replaceAll(UNREADABLE, '?'),
  }));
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
    if (ours && isWhole(ours.part))
      tunes.set(artist, (tunes.get(artist) ?? new Set<string>()).add(linkTo({ kind: 'video', id: ours.videoId })));
  }
  return [...tunes].sort(([a], [b]) => a.localeCompare(b)).map(([name, links]) => ({ name, tunes: [...links] }));
}

async function exportedTrack({ path: file }: Track, root: string): Promise<ExportedTrack[]> {
  // A file that has gone since the library was read is simply not in it.
  const { tags, provenance } = (await readTrack(file).catch(() => undefined)) ?? {};
  if (!tags || !provenance) return [];
  const { artist, title, album, albumArtist, year, track, trackCount } = tags;
  // A tag editor can write what an import would refuse, and the track must come back all the same.
  const name = (text: string | undefined): string | undefined => text?.trim().slice(0, 300) || undefined;
  const count = (value = 0): number | undefined => (value >= 1 && value <= 9999 ? value : undefined);
  const artists = tags.artists.flatMap((each) => name(each) ?? []).slice(0, 50);
  // Where a file cannot tell, a name is taken for the user's, so that no tidying changes it unasked.
  const edited = TYPED_FIELDS.filter((field) => !isOursToChange(field, { tags, provenance }));
  return [
    {
      id: provenance.videoId,
      file: path.relative(root, file).split(path.sep).join('/'),
      part: formatPart(provenance.part) || undefined,
      kept: provenance.kept && formatRanges(provenance.kept),
      videoSeconds: !isWhole(provenance.part) || provenance.kept ? provenance.sourceSeconds : undefined,
      ...{ artist: name(artist), title: name(title), album: name(album), albumArtist: name(albumArtist) },
      artists: artists.length > 1 || (artists[0] ?? artist) !== artist ? artists : undefined,
      ...{ year: count(year), track: count(track), trackCount: count(trackCount), namesFrom: provenance.namesFrom },
      edited: edited.length ? edited : undefined,
      also: provenance.alsoVideoIds.length ? provenance.alsoVideoIds.slice(0, 20) : undefined,
    },
  ];
}

/** The tracks of a folder outside the library are not exported, so they are left for the first check to save. */
async function exportedFollow(follow: Follow, root: string): Promise<ExportedFollow> {
  const { link, givenLink, title, coverVideoId, rules, before } = follow;
  const { folder = root, subfolders } = sourceOf(follow, root);
  const library = Library.at(folder);
  const progress = (await openFollowIn(library, link, { dryRun: true })).read(link);
  const elsewhere = folder === root ? [] : await library.ourTracks();
  const toSaveAgain = new Set(elsewhere.flatMap(({ ours }) => (ours ? [ours.videoId, ...ours.alsoVideoIds] : [])));
  const done = (progress?.done ?? []).filter((videoId) => !toSaveAgain.has(videoId));
  // A folder inside the library goes with it, wherever the library will be.
  const isPinned = subfolders && path.isAbsolute(expandHome(rules.folder ?? ''));
  const moved = isPinned ? { ...rules, folder: subfolders.join('/').replace(/^~/, './~') || '.' } : rules;
  return { link, givenLink, title, coverVideoId, rules: moved, done, before };
}
