import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { hasCode, messageOf, type Problem, problemOf, TunekeepError } from '../../shared/errors';
import type { CopyWish } from '../../shared/protocol/transfers';
import type { Settings } from '../../shared/settings';
import type { Library } from '../library/library';
import { hashOfRoot } from '../library/marker';
import { errnoOf } from '../system/disk-errors';
import { appFolders } from '../system/folders';
import { Lock } from '../system/lock';
import { folderOf } from './device';
import { type CopyPlan, deviceFolder, type PlannedTrack, planCopy } from './plan';
import { sortFolders } from './sort-folders';
import { writePlaylist } from './write-playlist';
import { writeTrack } from './write-track';

export interface Copying {
  settings: Settings;
  signal: AbortSignal;
  onPlan(plan: CopyPlan): void;
  /** For each track, also one that was there already. */
  onTrack(track: PlannedTrack, failure?: Problem): void;
}

/** Copies what is new or changed. A track that fails is passed over; a drive that is full or gone ends the copy. */
export async function copyToDevice(library: Library, wish: CopyWish, copying: Copying): Promise<void> {
  const lock = await lockFor(deviceFolder(wish.folder, library));
  try {
    const plan = await planCopy(library, wish);
    if (plan.lackOfRoom) throw plan.lackOfRoom;
    copying.onPlan(plan);
    await plan.device.open();
    await carryOutCopy(plan, copying).catch((error) => {
      throw plan.device.isPresent ? error : new TunekeepError('device.unplugged');
    });
  } catch (error) {
    throw explainDeviceError(error);
  } finally {
    lock.release();
  }
}

/** What a copy would do. */
export function previewCopy(library: Library, wish: CopyWish): Promise<CopyPlan> {
  return planCopy(library, wish).catch((error) => Promise.reject(explainDeviceError(error)));
}

function explainDeviceError(error: unknown): unknown {
  if (['ENOSPC', 'EDQUOT'].includes(errnoOf(error))) return new TunekeepError('drive.no-room');
  return /^[A-Z]+$/.test(errnoOf(error)) ? new TunekeepError('device.unwritable', messageOf(error)) : error;
}

async function carryOutCopy(plan: CopyPlan, copying: Copying): Promise<void> {
  const { device, tracks, playlists } = plan;
  const oldFolders = new Set([...device.files.values()].map(folderOf));
  await makeWay(plan);
  for (const track of tracks) {
    copying.signal.throwIfAborted();
    copying.onTrack(track, track.isCurrent ? undefined : await copyTrack(plan, track, copying));
  }
  for (const playlist of playlists) await writePlaylist(device, playlist);
  await sortFolders(device, copying.signal);
  for (const file of device.files.values()) oldFolders.delete(folderOf(file));
  for (const folder of oldFolders) await device.removeIfEmpty(folder);
}

/** Deletes and renames our files, which is quick, so that each name in the plan is free. */
async function makeWay({ device, tracks, playlists, stale, disowned }: CopyPlan): Promise<void> {
  for (const { key } of disowned) device.note({ type: 'gone', key });
  const all = [...tracks, ...playlists];
  const renamed = all.flatMap(({ old, name, isCurrent }) =>
    old && (old.name !== name || device.isAside(old)) ? { old, name, isCurrent } : [],
  );
  const newNames = new Set(all.map(({ name }) => name.toLowerCase()));
  const moving = renamed.filter(({ isCurrent }) => isCurrent);
  // An outdated file otherwise stays until its successor is whole.
  const inTheWay = renamed.filter(({ old, isCurrent }) => !isCurrent && newNames.has(old.name.toLowerCase()));
  for (const file of [...stale, ...inTheWay.map(({ old }) => old)]) await device.delete(file);
  for (const { old } of moving) await device.setAside(old);
  for (const { old, name } of moving) await device.place({ ...old, name });
}

async function copyTrack(
  { device }: CopyPlan,
  track: PlannedTrack,
  { settings, signal }: Copying,
): Promise<Problem | undefined> {
  try {
    await device.putDraft(await writeTrack(track, device.draft, settings, signal));
    return undefined;
  } catch (error) {
    await rm(device.draft, { force: true }).catch(() => undefined);
    signal.throwIfAborted();
    if (!device.isPresent) throw error;
    const isOfTrack = (error as NodeJS.ErrnoException).path === track.track.path;
    const failure = isOfTrack ? new TunekeepError('file.unreadable', messageOf(error)) : explainDeviceError(error);
    if (hasCode(failure, 'drive.no-room', 'device.unwritable', 'ffmpeg.missing', 'disk.full')) throw failure;
    return problemOf(failure);
  }
}

/** It is not on the device, whose clock and whose presence a lock cannot rely on. */
async function lockFor(folder: string): Promise<Lock> {
  const { cache } = appFolders();
  mkdirSync(cache, { recursive: true });
  const lock = await Lock.takeUnlessInUse(path.join(cache, `copy-${hashOfRoot(folder)}`));
  if (!lock) throw new TunekeepError('transfer.busy');
  return lock;
}
