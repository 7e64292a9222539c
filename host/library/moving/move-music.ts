import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { hasCode, messageOf, type Problem, problem, TunekeepError } from '../../../shared/errors';
import { AUDIO_FILE } from '../../formats';
import { explainDiskError } from '../../system/disk-errors';
import { lackOfRoom, spaceAt } from '../../system/free-space';
import { changeSettings } from '../../system/settings';
import { replaceFile } from '../../system/stored-file';
import { hide } from '../folder';
import type { Library, Locked } from '../library';
import { removeMarker, writeMarker } from '../marker';
import { freePathNear, removeEmptyFolders } from '../placing';
import { storePlaylist } from '../playlists/following';
import { prepareFolder } from '../prepare-folder';
import { BIN } from '../removal/bin';
import { noteRemovedVideos, removedVideos } from '../removal/removed-videos';
import { hasAudioBeside } from '../side-files';
import { Duplicates } from './duplicates';
import { filesInBin, type MovePlan, planMusicMove, sideFilesOf } from './plan';
import { type FollowingPlaylist, followingPlaylists } from './playlists';

export interface Moving {
  signal: AbortSignal;
  onProgress(done: number, of: number): void;
  /** For a file that stays in the old folder, or a playlist that could not follow. */
  onFailure(name: string, problem: Problem): void;
}

/**
 * Makes another folder the music folder, and takes our tracks along. Everything is there before the setting changes, and
 * nothing leaves the old folder before that, so the music folder is whole at every moment.
 */
export async function moveMusic(from: Library, folder: string, moving: Moving): Promise<void> {
  const root = await prepareFolder(folder);
  await from.withLock(async (locked) => {
    const plan = await planMusicMove(from, root);
    await plan.to.assertWritable();
    const lack = plan.isSameDrive ? undefined : lackOfRoom(plan.bytes, spaceAt(root));
    if (lack) throw lack;

    const duplicates = new Duplicates(root);
    let playlists: FollowingPlaylist[];
    try {
      await duplicateTracks(plan, duplicates, moving);
      playlists = await followingPlaylists(from, plan.to, duplicates.targets);
      for (const playlist of playlists) writeAtTarget(playlist, duplicates);
      moving.signal.throwIfAborted();
      locked.lock.assertHeld();
    } catch (error) {
      await duplicates.discard();
      const failure = explainDiskError(error);
      throw hasCode(failure, 'disk.full') ? new TunekeepError('drive.no-room') : failure;
    }
    await switchOver(plan, locked.id);
    await clearOldFolder(locked, duplicates, playlists, moving);
  });
}

async function duplicateTracks(
  { from, to, tracks, keepsId }: MovePlan,
  duplicates: Duplicates,
  moving: Moving,
): Promise<void> {
  const addIfFree = async (file: string, target: string): Promise<void> => {
    if (await duplicates.canTake(file, target)) await duplicates.add(file, target);
    else moving.onFailure(from.nameOf(file), problem('move.name-taken'));
  };
  const leaving = new Set(tracks.map((track) => track.path));
  for (const [done, { path: file, ours }] of tracks.entries()) {
    moving.signal.throwIfAborted();
    moving.onProgress(done, tracks.length);
    const name = from.nameOf(file);
    // In a folder above the old one, the name may lead back into the old.
    const isFree = (await duplicates.canTake(file, to.fileAt(name))) && !leaving.has(to.fileAt(name));
    const target = isFree ? to.fileAt(name) : await freePathNear(to.root, name, ours?.videoId ?? '');
    await duplicates.add(file, target);
    for (const [side, sideTarget] of sideFilesOf(file, target)) await addIfFree(side, sideTarget);
  }
  for (const file of keepsId ? filesInBin(from) : []) await addIfFree(file, to.fileAt(from.nameOf(file)));
  if (existsSync(to.fileAt(BIN))) hide(to.fileAt(BIN));
  moving.onProgress(tracks.length, tracks.length);
}

/** One whose encoding cannot spell the new places stays as it is. */
function writeAtTarget(playlist: FollowingPlaylist, duplicates: Duplicates): void {
  const bytes = playlist.text.toBytes();
  if (!playlist.target || !bytes) return;
  if (!existsSync(playlist.target)) duplicates.noteMade(playlist.target);
  replaceFile(playlist.target, bytes);
  duplicates.targets.set(playlist.file, playlist.target);
}

/** The old folder becomes a new library, or it would count as a drive that is away. */
async function switchOver({ from, to, keepsId }: MovePlan, id: string): Promise<void> {
  if (keepsId) {
    removeMarker(from.root);
    writeMarker(from.root, randomUUID());
    removeMarker(to.root);
    writeMarker(to.root, id);
  } else noteRemovedVideos(await to.presence.claim(), removedVideos(id));
  await changeSettings({ folder: to.root }, async (folder) => folder);
  await to.lookAgain();
}

async function clearOldFolder(
  locked: Locked,
  { targets }: Duplicates,
  playlists: FollowingPlaylist[],
  { onFailure }: Moving,
): Promise<void> {
  const { library } = locked;
  const attempt = (file: string, step: Promise<void>, code: 'move.left-behind' | 'move.playlist-left'): Promise<void> =>
    step.catch((error) => onFailure(library.nameOf(file), problem(code, messageOf(error))));
  for (const { file, text } of playlists.filter((each) => !targets.has(each.file)))
    await attempt(file, storePlaylist(locked, file, text), 'move.playlist-left');
  // Tracks go first, so that a side file is kept only for a file that stays.
  const files = [...targets.keys()].sort((a, b) => Number(AUDIO_FILE.test(b)) - Number(AUDIO_FILE.test(a)));
  const isStillUsed = (file: string): boolean =>
    !/\.m3u8?$/i.test(file) && !AUDIO_FILE.test(file) && hasAudioBeside(file);
  for (const file of files) if (!isStillUsed(file)) await attempt(file, rm(file), 'move.left-behind');
  for (const folder of new Set(files.map((file) => path.dirname(file)))) await removeEmptyFolders(folder, library.root);
}
