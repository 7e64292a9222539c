import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../../shared/errors';
import { safeName } from '../../../shared/file-names';
import { isWhole } from '../../../shared/part';
import { foldName, plainLine } from '../../../shared/text';
import { assertNotReadOnly, replaceBytes } from '../content';
import type { Library, Locked } from '../library';
import { replaceWith } from '../placing';
import { isMark, isSpentMark } from '../removal/bin';
import { secondsOf, type Track } from '../track';
import { labelOf, readingsOf, relativeLine } from './lines';
import { IMPORTED, MARKER, PlaylistText, TITLE } from './playlist-text';

/** The `.m3u8` that we keep for a list. */

export type PlaylistEntry = Pick<Track, 'path' | 'artist' | 'title'>;

export interface Playlist {
  id: string;
  title: string;
  /** An incomplete list does not replace a file from an earlier, perhaps complete, run. */
  isComplete: boolean;
  /** YouTube hides videos, a search failed, or the rows may be old. What it lacks may not be removed, so no song leaves. */
  mayLackSongs?: boolean;
  tracks: PlaylistEntry[];
}

interface OurFile {
  file: string;
  id: string;
  text: PlaylistText;
}

/** A track as a playlist file has it. */
interface Listed {
  path: string;
  label: string;
  seconds?: number;
}

/** Or a line that the user has added, or a removed track's mark, which stays as it is. */
type Item = Listed | { usersLine: string };

export async function ourFiles(library: Library): Promise<OurFile[]> {
  return (await library.playlistFiles()).flatMap((file) => {
    const text = file.endsWith('.m3u8') ? PlaylistText.read(file) : undefined;
    const id = text?.valueAfter(MARKER);
    return text && id ? [{ file, id, text }] : [];
  });
}

export interface PlaylistsByOwner {
  /** YouTube's lists that have a playlist file. */
  listIds: string[];
  /** Those that came from a file, each with the whole videos that it names. */
  imported: { id: string; title: string; videoIds: string[] }[];
  /** The files that we would not write so again. */
  edited: string[];
  others: string[];
}

export async function playlistsByOwner(library: Library): Promise<PlaylistsByOwner> {
  const ours = await ourFiles(library);
  const tracks = await tracksByPath(library);
  const isImported = ({ id }: OurFile): boolean => id.startsWith(IMPORTED);
  const itemsOf = (own: OurFile): Item[] =>
    itemsIn(own, tracks).filter((item) => !('usersLine' in item && isMark(item.usersLine)));
  const videosOf = (own: OurFile): (string | undefined)[] =>
    itemsOf(own).map((item) => {
      const origin = 'path' in item ? tracks.get(item.path)?.ours : undefined;
      return isWhole(origin?.part) ? origin?.videoId : undefined;
    });
  const isEdited = (own: OurFile): boolean =>
    !isAsNamed(library, own) ||
    (isImported(own) ? videosOf(own).includes(undefined) : itemsOf(own).some((item) => 'usersLine' in item));
  const others = (await library.playlistFiles()).filter((each) => !ours.some(({ file }) => file === each));
  return {
    listIds: [...new Set(ours.filter((own) => !isImported(own)).map(({ id }) => id))],
    imported: ours.filter(isImported).map((own) => ({
      id: own.id,
      title: own.text.valueAfter(TITLE) || own.id,
      videoIds: videosOf(own).flatMap((videoId) => videoId ?? []),
    })),
    edited: ours.filter(isEdited).map(({ file }) => library.nameOf(file)),
    others: others.map((file) => library.nameOf(file)),
  };
}

async function tracksByPath(library: Library): Promise<Map<string, Track>> {
  return new Map((await library.allTracks(false)).map((track) => [track.path, track]));
}

function isAsNamed(library: Library, { file, id, text }: OurFile): boolean {
  return namesFor(id, text.valueAfter(TITLE) ?? '').includes(library.nameOf(file));
}

const namesFor = (id: string, title: string): string[] =>
  ['', ` [${id}]`].map((suffix) => safeName(title || id, `${suffix}.m3u8`));

/** Writes `<title>.m3u8`. Only a file that we wrote for this same list is replaced, and it follows the list's title. */
export async function writePlaylistFile(library: Library, playlist: Playlist): Promise<void> {
  const { id, title, isComplete } = playlist;
  const filesOfList = async (): Promise<OurFile[]> => (await ourFiles(library)).filter((each) => each.id === id);
  const lengths = await lengthsOf(playlist.tracks, await filesOfList());
  await library.withLock(async (locked) => {
    const files = await filesOfList();
    // A file that the user has renamed or moved stays so, and their copies are theirs.
    const asNamed = files.filter((each) => isAsNamed(library, each));
    const old = asNamed.find(({ text }) => text.valueAfter(TITLE) === plainLine(title)) ?? asNamed[0] ?? files[0];
    if (old && !isComplete) return;
    if (old) assertNotReadOnly(library, old.file);

    const file = old && !asNamed.includes(old) ? old.file : await fileNamedFor(locked, playlist, old?.file);
    const listed = playlist.tracks.map((track) => ({
      path: track.path,
      label: labelOf(track),
      seconds: lengths.get(track.path),
    }));
    const former = old ? itemsIn(old, await tracksByPath(library)) : [];
    const isSpent = (item: Item): boolean => 'usersLine' in item && isSpentMark(library, item.usersLine);
    const entries = withFormer(
      listed,
      former.filter((item) => !isSpent(item)),
      playlist,
    );
    const lines = [
      '#EXTM3U',
      TITLE + plainLine(title),
      MARKER + id,
      ...entries.flatMap((entry) => linesFor(file, entry)),
      '',
    ];
    if (old?.text.lines.join('\n') !== lines.join('\n'))
      await replaceBytes(locked, file, Buffer.from(lines.join('\n')));
    // Earlier releases left one behind each time that a list was renamed.
    for (const stale of asNamed) if (stale !== old && stale.file !== file) await rm(stale.file);
  });
}

async function fileNamedFor(
  { library, lock }: Locked,
  { id, title }: Playlist,
  old: string | undefined,
): Promise<string> {
  const candidates = namesFor(id, title).map((name) => path.join(library.root, name));
  const file = candidates.find((each) => !existsSync(each) || foldName(each) === foldName(old ?? ''));
  if (!file) throw new TunekeepError('folder.unwritable', `Other files have taken the name of the playlist "${title}"`);
  if (old && candidates.includes(old)) return old;
  if (old) await replaceWith(old, file, lock);
  return file;
}

/** A length that the file states already is not measured again. */
async function lengthsOf(tracks: PlaylistEntry[], files: OurFile[]): Promise<Map<string, number | undefined>> {
  const lengths = new Map<string, number | undefined>();
  for (const item of files.flatMap((file) => itemsIn(file, new Map())))
    if ('path' in item) lengths.set(item.path, item.seconds);
  for (const { path: file } of tracks)
    if (!lengths.get(file)) lengths.set(file, Math.max(1, Math.round(await secondsOf(file))));
  return lengths;
}

/** We write a relative path under an `#EXTINF` line, and label another tool's file by its tags. */
function itemsIn({ file, text: { lines } }: OurFile, tracks: Map<string, Track>): Item[] {
  const listedAt = (at: number): Listed | undefined => {
    const [line = '', folder] = [lines[at], path.dirname(file)];
    const [, seconds, label] = /^#EXTINF:(?:(\d+)|-1),(.*)$/.exec(lines[at - 1] ?? '') ?? [];
    const [reading] = readingsOf(line, folder);
    if (!reading || label === undefined || line !== relativeLine(folder, reading.file)) return undefined;
    const track = tracks.get(reading.file);
    if (track && !track.ours && label !== labelFor(track.path, labelOf(track))) return undefined;
    return { path: reading.file, label, seconds: Number(seconds) || undefined };
  };
  const isHeader = (line: string): boolean => ['#EXTM3U', TITLE, MARKER].some((start) => line.startsWith(start));
  return lines.flatMap((line, at): Item | [] =>
    !line.trim() || isHeader(line) || listedAt(at + 1) ? [] : (listedAt(at) ?? { usersLine: line }),
  );
}

/** The user's lines, and the songs that the list may lack, each stay behind the one that they followed. */
function withFormer(listed: Listed[], former: Item[], { mayLackSongs }: Playlist): Item[] {
  const places = new Set(listed.map((each) => each.path));
  const kept = new Map<string | undefined, Item[]>();
  let followed: string | undefined;
  for (const item of former) {
    if ('path' in item && places.has(item.path)) followed = item.path;
    else if ('usersLine' in item || (mayLackSongs && existsSync(item.path)))
      kept.set(followed, [...(kept.get(followed) ?? []), item]);
  }
  const takeBehind = (place?: string): Item[] => kept.get(place)?.splice(0) ?? [];
  return [...takeBehind(), ...listed.flatMap((each) => [each, ...takeBehind(each.path)])];
}

const labelFor = (file: string, label: string): string => label || plainLine(path.parse(file).name);

function linesFor(playlist: string, item: Item): string[] {
  if ('usersLine' in item) return [item.usersLine];
  const { path: file, label, seconds } = item;
  const line = relativeLine(path.dirname(playlist), file);
  return /[\r\n]/.test(line) ? [] : [`#EXTINF:${seconds || -1},${labelFor(file, label)}`, line];
}
