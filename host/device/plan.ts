import { existsSync } from 'node:fs';
import path from 'node:path';
import { problemOf, TunekeepError } from '../../shared/errors';
import type { CopyOutlook, CopyWish } from '../../shared/protocol/transfers';
import type { Library } from '../library/library';
import { hashOfRoot } from '../library/marker';
import { statOf } from '../library/scan';
import { secondsOf } from '../library/track';
import { expandHome } from '../system/folders';
import { lackOfRoom, spaceAt } from '../system/free-space';
import { isMadeFrom, isStillOurs, seemsWhole } from './compare';
import { contentsFor, type WantedPlaylist, type WantedTrack } from './contents';
import { type Copied, Device, folderOf } from './device';
import { FreeNames } from './free-names';
import { byName, type DevicePlace, endingOf } from './names';

/** At 320 kbit/s, which no MP3 exceeds. */
const MP3_BYTES_PER_SECOND = 40_000;
const TAG_BYTES = 200_000;
/** For the record, the playlists and the folders. */
const SPARE_BYTES_PER_FILE = 1000;

interface Planned {
  /** Empty until `giveNames`. */
  name: string;
  /** Our file for it that is on the device. */
  old?: Copied;
  /** `old` is known to be as it should be, but for its name. */
  isCurrent: boolean;
}

export interface PlannedTrack extends WantedTrack, Planned {
  isConverted: boolean;
}

export type PlannedPlaylist = WantedPlaylist & Planned;

export interface CopyPlan {
  device: Device;
  /** In playing order. */
  tracks: PlannedTrack[];
  playlists: PlannedPlaylist[];
  /** Our files of tracks that have left the playlist. */
  stale: Copied[];
  /** Noted as ours, and since deleted or changed by somebody else. */
  disowned: Copied[];
  outlook: CopyOutlook;
  lackOfRoom?: TunekeepError;
}

/** Works out a copy, and writes nothing to the device. */
export async function planCopy(library: Library, wish: CopyWish): Promise<CopyPlan> {
  const libraryId = await library.presence.check({ dryRun: true });
  const device = new Device(deviceFolder(wish.folder, library), libraryId ?? hashOfRoot(library.root));
  const contents = await contentsFor(library, wish);
  if (contents.tracks.length === 0) throw new TunekeepError('copy.nothing');

  const disowned: Copied[] = [];
  const keepOrDisown = async (file: Copied | undefined, source?: string): Promise<Copied | undefined> => {
    if (!file || (await isStillOurs(device, file, source))) return file;
    disowned.push(file);
    return undefined;
  };
  const tracks: PlannedTrack[] = [];
  for (const wanted of contents.tracks) {
    const [known, source] = [device.files.get(wanted.key), wanted.track.path];
    const isConverted = Boolean(wish.asMp3) && endingOf(source) !== '.mp3';
    const isCurrent = Boolean(known && seemsWhole(device, known) && (await isMadeFrom(known, source, isConverted)));
    tracks.push({
      ...wanted,
      name: '',
      isConverted,
      isCurrent,
      old: isCurrent ? known : await keepOrDisown(known, source),
    });
  }
  const playlists: PlannedPlaylist[] = [];
  for (const wanted of contents.playlists) {
    const old = await keepOrDisown(device.files.get(wanted.key));
    if (old || !contents.isPartial) playlists.push({ ...wanted, name: '', isCurrent: false, old });
  }
  const stale: Copied[] = [];
  const wantedKeys = new Set([...tracks, ...playlists].map(({ key }) => key));
  for (const [key, file] of device.files)
    if (contents.keyStart && key.startsWith(contents.keyStart) && !wantedKeys.has(key) && (await keepOrDisown(file)))
      stale.push(file);

  const endingFor = ({ isConverted, track }: PlannedTrack): string => (isConverted ? '.mp3' : endingOf(track.path));
  giveNames(device, new FreeNames(device.root, library), stale, [
    ...tracks.map((file) => ({ file, ending: endingFor(file) })),
    ...playlists.map((file) => ({ file, ending: '.m3u' })),
  ]);
  return {
    device,
    tracks: tracks.sort(byName),
    playlists,
    stale,
    disowned,
    ...(await outlookOf(device, tracks, stale)),
  };
}

export function deviceFolder(given: string, library: Library): string {
  const folder = expandHome(given);
  const refuse = (detail: string): never => {
    throw new TunekeepError('device.unwritable', detail);
  };
  if (!path.isAbsolute(folder)) refuse(`${JSON.stringify(given)} is not a full path`);
  const root = path.resolve(folder);
  if (library.holdsReally(root)) throw new TunekeepError('device.in-library');
  const nearest = existsSync(root) ? root : path.dirname(root);
  return statOf(nearest)?.isDirectory() ? root : refuse(`There is no folder ${nearest}`);
}

/** A file keeps the name that it has, if that still fits. The others take what is free once ours have moved. */
function giveNames(
  device: Device,
  names: FreeNames,
  stale: Copied[],
  wanted: { file: Planned & { place: DevicePlace }; ending: string }[],
): void {
  for (const { file, ending } of wanted)
    if (file.old && !device.isAside(file.old) && names.fits(file.old.name, file.place, ending))
      file.name = file.old.name;
  const unnamed = wanted.filter(({ file }) => !file.name);
  const leaving = [...stale, ...unnamed.flatMap(({ file }) => file.old ?? [])];
  for (const old of leaving) if (!device.isAside(old)) names.release(old.name);
  for (const { file, ending } of unnamed) file.name = names.take(file.place, ending);
}

async function outlookOf(
  device: Device,
  tracks: PlannedTrack[],
  stale: Copied[],
): Promise<Pick<CopyPlan, 'outlook' | 'lackOfRoom'>> {
  const space = spaceAt(device.root);
  const inBlocks = (bytes: number): number => Math.ceil(bytes / space.blockBytes) * space.blockBytes;
  const toCopy = tracks.filter(({ isCurrent }) => !isCurrent);
  let [bytes, grown, peak] = [0, -stale.reduce((sum, file) => sum + inBlocks(file.bytes), 0), 0];
  for (const { track, isConverted, old } of toCopy) {
    const seconds = isConverted ? await secondsOf(track.path) : 0;
    const size = seconds ? seconds * MP3_BYTES_PER_SECOND + TAG_BYTES : (statOf(track.path)?.size ?? 0);
    bytes += size;
    // An old file goes only once its successor is whole.
    peak = Math.max(peak, grown + inBlocks(size) + SPARE_BYTES_PER_FILE);
    grown += inBlocks(size) + SPARE_BYTES_PER_FILE - inBlocks(old?.bytes ?? 0);
  }
  const folders = new Set(toCopy.filter(({ old }) => !old).map(folderOf)).size;
  const lack = lackOfRoom(peak && peak + 2 * folders * space.blockBytes, space);
  const counts = { toCopy: toCopy.length, alreadyThere: tracks.length - toCopy.length, toDelete: stale.length };
  const sizes = { bytes: Math.round(bytes), freeBytes: space.freeBytes };
  return {
    outlook: { ...counts, ...sizes, isNewFolder: !existsSync(device.root), problem: lack && problemOf(lack) },
    lackOfRoom: lack,
  };
}
