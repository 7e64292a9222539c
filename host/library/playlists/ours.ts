import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../../shared/errors';
import { safeName } from '../../../shared/file-names';
import { foldName, plainLine } from '../../../shared/text';
import { isReadOnly, replaceBytes } from '../content';
import type { Library, Locked } from '../library';
import { replaceWith } from '../placing';
import { secondsOf, type Track } from '../track';
import { labelOf, readingsOf, relativeLine } from './lines';
import { MARKER, PlaylistText } from './playlist-text';

/** The `.m3u8` that we keep for a list. */

const TITLE = '#PLAYLIST:';

export type PlaylistEntry = Pick<Track, 'path' | 'artist' | 'title'>;

export interface Playlist {
  id: string;
  title: string;
  /** An incomplete list does not replace a file from an earlier, perhaps complete, run. */
  isComplete: boolean;
  /** YouTube counts videos that it does not show. They cannot be told from removed ones, so no song leaves. */
  hidesVideos?: boolean;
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

async function ourFiles(library: Library): Promise<OurFile[]> {
  return (await library.playlistFiles()).flatMap((file) => {
    const text = file.endsWith('.m3u8') ? PlaylistText.read(file) : undefined;
    const id = text?.valueAfter(MARKER);
    return text && id ? [{ file, id, text }] : [];
  });
}

/** The ids of the lists that have a playlist file. */
export async function listsWithFiles(library: Library): Promise<string[]> {
  return [...new Set((await ourFiles(library)).map(({ id }) => id))];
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
    const isAsNamed = ({ file, text }: OurFile): boolean =>
      namesFor(id, text.valueAfter(TITLE) ?? '').includes(library.nameOf(file));
    const asNamed = files.filter(isAsNamed);
    const old = asNamed.find(({ text }) => text.valueAfter(TITLE) === plainLine(title)) ?? asNamed[0] ?? files[0];
    if (old && !isComplete) return;
    if (old && isReadOnly(old.file)) throw new TunekeepError('file.read-only', `It is ${library.nameOf(old.file)}`);

    const file = old && !isAsNamed(old) ? old.file : await fileNamedFor(locked, playlist, old?.file);
    const listed = playlist.tracks.map((track) => ({
      path: track.path,
      label: labelOf(track),
      seconds: lengths.get(track.path),
    }));
    const entries = old && playlist.hidesVideos ? withFormer(listed, listedIn(old)) : listed;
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
  const lengths = new Map(files.flatMap(listedIn).map((entry) => [entry.path, entry.seconds]));
  for (const { path: file } of tracks)
    if (!lengths.get(file)) lengths.set(file, Math.max(1, Math.round(await secondsOf(file))));
  return lengths;
}

function listedIn({ file, text }: OurFile): Listed[] {
  return text.lines.flatMap((line, at) => {
    const [reading] = readingsOf(line, path.dirname(file));
    const [, seconds, label = ''] = /^#EXTINF:(?:(\d+)|-1),(.*)$/.exec(text.lines[at - 1] ?? '') ?? [];
    return reading ? [{ path: reading.file, label, seconds: Number(seconds) || undefined }] : [];
  });
}

/** Each song that is no longer listed stays behind the one that it followed. */
function withFormer(listed: Listed[], former: Listed[]): Listed[] {
  const all = [...listed];
  let place = 0;
  for (const entry of former) {
    const at = all.findIndex((each) => each.path === entry.path);
    if (at >= 0) place = at + 1;
    else if (existsSync(entry.path)) all.splice(place++, 0, entry);
  }
  return all;
}

function linesFor(playlist: string, { path: file, label, seconds }: Listed): string[] {
  const line = relativeLine(path.dirname(playlist), file);
  return /[\r\n]/.test(line) ? [] : [`#EXTINF:${seconds || -1},${label || plainLine(path.parse(file).name)}`, line];
}
