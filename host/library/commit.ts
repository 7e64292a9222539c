import { randomUUID } from 'node:crypto';
import { messageOf } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { type Warning, warning } from '../../shared/warnings';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import type { TagChange } from '../formats/audio-format';
import { type Claim, contest } from './album-place';
import type { Change } from './changes/step';
import type { WorkFolder } from './folder';
import { freePlace, leaveAlbum } from './leave-album';
import type { Library, Locked } from './library';
import { flushToDisk, moveTo, type Place, usablePath } from './placing';
import { type Offered, OTHER_AUDIO, type Plan, plan, type Wanted } from './plan';
import { addLyricsFile } from './side-files';
import type { Track } from './track';

/** A whole, tagged file in the work folder. */
export interface Draft {
  file: string;
  format: FormatName;
  wanted: Wanted;
  offered: Offered;
  place: Place;
  /** The tags that belong to the audio, which are all that an upgrade changes. */
  audioTags: Pick<TagChange, 'custom' | 'replayGain'>;
  timedLyrics?: string;
  /** Its bid for the place on an album that its tags name. Absent for a file that an export describes. */
  claim?: Claim;
}

export type Committed =
  | { status: 'saved'; path: string; warnings: (Warning | undefined)[]; hasLeftAlbum: boolean }
  | { status: 'upgraded' | 'skipped'; track: Track; warning?: Warning };

export interface CommitTools {
  work: WorkFolder;
  ffmpeg(): Promise<FfmpegSetup>;
  signal: AbortSignal;
  /** What an upgrade is undone with. */
  change: Change;
  /** Where a file goes that leaves its album. */
  pattern: string;
}

/** Moves a draft into the library. It plans again under the lock, since another process may have saved the same track. */
export async function commit(library: Library, draft: Draft, tools: CommitTools): Promise<Committed> {
  const { work, signal, change } = tools;
  const replaceable = await listenFirst(await plan(library, draft.wanted, draft.offered), draft, tools);
  await flushToDisk(draft.file);
  const stepId = randomUUID();
  let upgrading: Track | undefined;
  const upgrade = async (locked: Locked, track: Track): Promise<Committed> => {
    upgrading = track;
    const { changeUnderLock } = await import('./changes/change-file');
    await changeUnderLock(locked, {
      file: track.path,
      change,
      stepId,
      decide: () => ({ ...draft.audioTags, audio: draft.file }),
    });
    return { status: 'upgraded', track };
  };

  return library.withLock(async (locked): Promise<Committed> => {
    signal.throwIfAborted();
    const next = await plan(library, draft.wanted, draft.offered);
    if (next.action === 'save') return addNew(locked, draft, tools);
    const { track } = next;
    // After a lost lock, the better audio that is there may be this very draft's.
    const isOurUpgrade = upgrading?.path === track.path && track.ours?.kbps === draft.offered.kbps;
    if (next.action === 'skip')
      return isOurUpgrade ? { status: 'upgraded', track } : { status: 'skipped', track, warning: next.warning };
    return track.path === replaceable ? upgrade(locked, track) : { status: 'skipped', track, warning: OTHER_AUDIO };
  }, work);
}

async function addNew(locked: Locked, draft: Draft, { work, change, pattern }: CommitTools): Promise<Committed> {
  const { library } = locked;
  const place = draft.claim && (await contest(library, draft.claim));
  const freed = place ? await freePlace(locked, place, { change, pattern }) : [];

  const path = await usablePath(library.root, draft.place, work.path);
  await moveTo(library.root, draft.file, path, locked.lock);
  // The index then knows whose it was, should damage take its tags.
  await library.lookAgain();
  const warnings = [...freed, await addLyrics(locked, path, draft.timedLyrics)];
  // Another save has taken the place since this file was tagged.
  const left = place?.isLost ? await leaveAlbum(locked, path, { change: undefined, pattern }) : undefined;
  return { status: 'saved', path: left?.path ?? path, warnings, hasLeftAlbum: Boolean(left) };
}

/** The file that the draft may replace. Listening takes a while, so it is done before the lock is taken. */
async function listenFirst(expected: Plan, draft: Draft, { ffmpeg, signal }: CommitTools): Promise<string | undefined> {
  if (expected.action !== 'upgrade') return undefined;
  const { soundsTheSame } = await import('./same-sound');
  return (await soundsTheSame(expected.track.path, draft, ffmpeg, signal)) ? expected.track.path : undefined;
}

async function addLyrics(locked: Locked, track: string, text: string | undefined): Promise<Warning | undefined> {
  try {
    if (text) await addLyricsFile(locked, track, text);
    return undefined;
  } catch (error) {
    return warning('lyrics.not-written', messageOf(error));
  }
}
