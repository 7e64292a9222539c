import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { hasCode, messageOf, type Problem, problem, TunekeepError } from '../../../shared/errors';
import { AUDIO_FILE } from '../../formats';
import { explainDiskError } from '../../system/disk-errors';
import { lackOfRoom, spaceAt } from '../../system/free-space';
import { realPathOf } from '../../system/paths';
import { changeSettings } from '../../system/settings';
import { hide } from '../folder';
import type { Library } from '../library';
import { removeMarker, writeMarker } from '../marker';
import { freePathNear, removeEmptyFolders } from '../placing';
import { storePlaylist } from '../playlists/following';
import { prepareFolder } from '../prepare-folder';
import { BIN } from '../removal/bin';
import { hasAudioBeside, wouldMixUp } from '../side-files';
import { Duplicates } from './duplicates';
import { type MovePlan, planMusicMove, sideFilesOf } from './plan';
import { type FollowingPlaylist, followingPlaylists, writeAtTarget } from './playlists';
import { handOverRemovals, placesOfRemoved } from './removals';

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
  if (realPathOf(root) === realPathOf(from.root)) return useFolder(root);
  await from.withLock(async (locked) => {
    const plan = await planMusicMove(from, root);
    await plan.to.assertWritable();
    const lack = plan.isSameDrive ? undefined : lackOfRoom(plan.bytes, spaceAt(root));
    if (lack) throw lack;

    const duplicates = new Duplicates(root);
    let playlists: FollowingPlaylist[];
    try {
      await duplicateTracks(plan, duplicates, moving);
      const places = new Map([...placesOfRemoved(plan, locked.id), ...duplicates.targets]);
      playlists = await followingPlaylists(from, plan.to, places);
      for (const playlist of playlists) writeAtTarget(playlist, duplicates);
      moving.signal.throwIfAborted();
      locked.lock.assertHeld();
    } catch (error) {
      const isGone = !existsSync(root);
      await duplicates.discard();
      if (isGone) throw new TunekeepError('folder.unwritable', `${root} has gone, and nothing was moved`);
      const failure = explainDiskError(error);
      throw hasCode(failure, 'disk.full') ? new TunekeepError('drive.no-room') : failure;
    }
    for (const { file, text } of playlists.filter((each) => !duplicates.targets.has(each.file)))
      await storePlaylist(locked, file, text).catch((error) =>
        moving.onFailure(from.nameOf(file), problem('move.playlist-left', messageOf(error))),
      );
    await switchOver(plan, locked.id);
    await clearOldFolder(from, duplicates, moving);
  });
}

async function useFolder(root: string): Promise<void> {
  await changeSettings({ folder: root }, async (folder) => folder);
}

async function duplicateTracks(
  { from, to, tracks, removed }: MovePlan,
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
    const wanted = to.fileAt(name);
    const isTaken = async (target: string): Promise<boolean> =>
      // In a folder above the old one, the name may lead back into the old.
      leaving.has(target) || (!!ours && wouldMixUp(target, { timeline: ours, bringsLyrics: false, from: file }));
    const isFree = (await duplicates.canTake(file, wanted)) && !(await isTaken(wanted));
    const target = isFree ? wanted : await freePathNear(to.root, name, ours?.videoId ?? '', { isTaken });
    await duplicates.add(file, target);
    for (const [side, sideTarget] of sideFilesOf(file, target)) await addIfFree(side, sideTarget);
  }
  for (const file of removed) await addIfFree(file, to.fileAt(from.nameOf(file)));
  if (existsSync(to.fileAt(BIN))) hide(to.fileAt(BIN));
  moving.onProgress(tracks.length, tracks.length);
}

/** The old folder becomes a new library, or it would count as a drive that is away. */
async function switchOver({ from, to, keepsId }: MovePlan, id: string): Promise<void> {
  if (keepsId) {
    removeMarker(from.root);
    writeMarker(from.root, randomUUID());
    removeMarker(to.root);
    writeMarker(to.root, id);
  } else await to.withLock(async (locked) => handOverRemovals(id, locked.id));
  await useFolder(to.root);
  await to.lookAgain();
}

async function clearOldFolder(library: Library, { targets }: Duplicates, { onFailure }: Moving): Promise<void> {
  // Tracks go first, so that a side file is kept only for a file that stays.
  const files = [...targets.keys()].sort((a, b) => Number(AUDIO_FILE.test(b)) - Number(AUDIO_FILE.test(a)));
  const isStillUsed = (file: string): boolean =>
    !/\.m3u8?$/i.test(file) && !AUDIO_FILE.test(file) && hasAudioBeside(file);
  for (const file of files)
    if (!isStillUsed(file))
      await rm(file).catch((error) => onFailure(library.nameOf(file), problem('move.left-behind', messageOf(error))));
  for (const folder of new Set(files.map((file) => path.dirname(file)))) await removeEmptyFolders(folder, library.root);
}
