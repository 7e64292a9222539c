import path from 'node:path';
import { type Problem, TunekeepError } from '../../shared/errors';
import type { CopyWish } from '../../shared/protocol/transfers';
import { formatBytes } from '../../shared/sizes';
import { foldName } from '../../shared/text';
import { copyToDevice, previewCopy } from '../device/copy';
import type { CopyPlan, PlannedTrack } from '../device/plan';
import { playlistsMatching, titleOfPlaylist } from '../library/browse/playlists';
import { Library } from '../library/library';
import { PlaylistText, TITLE } from '../library/playlists/playlist-text';
import { expandHome } from '../system/folders';
import { readSettings } from '../system/settings';
import { complain, describeProblem, say, sayJson } from './output';
import { outFolder } from './run-sources';

interface CopyFlags {
  out?: string;
  json?: boolean;
  dryRun?: boolean;
  playlist?: string;
  format?: 'mp3';
}

const MAX_NAMED_PLAYLISTS = 10;

export async function copyCommand(folder: string, flags: CopyFlags): Promise<number> {
  const { json, dryRun } = flags;
  const settings = readSettings();
  const library = Library.at(outFolder(flags) ?? settings.folder);
  await library.presence.check({ dryRun });
  const wish: CopyWish = {
    folder: path.resolve(expandHome(folder)),
    playlist: flags.playlist && (await playlistNamed(flags.playlist, library)),
    asMp3: flags.format === 'mp3',
  };

  const counts = { copied: 0, planned: 0, skipped: 0, failed: 0 };
  let toCopy = 0;
  const onPlan = ({ outlook }: CopyPlan): void => {
    const { alreadyThere, toDelete, bytes, freeBytes } = outlook;
    toCopy = outlook.toCopy;
    const free = freeBytes === undefined ? '' : `; ${formatBytes(freeBytes, 'en')} are free`;
    const sizes = formatBytes(bytes, 'en') + free;
    const leaving = toDelete ? `, ${toDelete} to delete that left the playlist` : '';
    if (!json) say(`${toCopy} to copy (${sizes}), ${alreadyThere} there already${leaving}.`);
  };
  const onTrack = ({ track, name, isCurrent }: PlannedTrack, error?: Problem): void => {
    const status = error ? 'failed' : isCurrent ? 'skipped' : dryRun ? 'planned' : 'copied';
    const { artist, title, ours } = track;
    const copy = path.join(wish.folder, name);
    counts[status]++;
    const count = `${counts.copied + counts.planned + counts.failed}/${toCopy}`.padEnd(10);
    if (json) sayJson({ videoId: ours?.videoId ?? null, status, artist, title, path: copy, from: track.path, error });
    else if (error) complain(`${count} Failed ${track.path}: ${describeProblem(error)}`);
    else if (!isCurrent) say(`${count} ${dryRun ? 'Would copy' : 'Copied'} ${copy}`);
  };

  if (dryRun) {
    const plan = await previewCopy(library, wish);
    if (plan.lackOfRoom) throw plan.lackOfRoom;
    onPlan(plan);
    for (const track of plan.tracks) onTrack(track);
    return 0;
  }
  await copyToDevice(library, wish, { settings, signal: new AbortController().signal, onPlan, onTrack });
  if (!json) say(`${counts.copied} copied, ${counts.skipped} there already, ${counts.failed} failed.`);
  return counts.failed ? 1 : 0;
}

/** By its file's name, with or without folder and ending, or by the title that it states. */
async function playlistNamed(name: string, library: Library): Promise<string> {
  const files = await playlistsMatching(library, '');
  const namings = [
    (file: string) => library.nameOf(file),
    titleOfPlaylist,
    (file: string) => PlaylistText.read(file)?.valueAfter(TITLE) ?? '',
  ];
  for (const nameOf of namings) {
    const [file, other] = files.filter((each) => foldName(nameOf(each)) === foldName(name.trim()));
    if (file && other)
      throw new TunekeepError(
        'playlist.unknown',
        'Several have that name',
        `Give its file, such as "${library.nameOf(file)}".`,
      );
    if (file) return library.nameOf(file);
  }
  const known = files.slice(0, MAX_NAMED_PLAYLISTS).map((file) => `"${titleOfPlaylist(file)}"`);
  throw new TunekeepError('playlist.unknown', known.length ? `It has ${known.join(', ')}` : 'It has none');
}
