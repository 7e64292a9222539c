import { messageOf } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { type Warning, warning } from '../../shared/warnings';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { formatNamed } from '../formats';
import type { TagChange } from '../formats/audio-format';
import type { WorkFolder } from './folder';
import type { Library } from './library';
import { addLyricsFile } from './lyrics-file';
import { flushToDisk, type Place, place, replaceWith } from './placing';
import { type Offered, OTHER_AUDIO, type Plan, plan, type Wanted } from './plan';
import type { Track } from './track';

/** A whole, tagged file in the work folder. */
export interface Draft {
  file: string;
  format: FormatName;
  wanted: Wanted;
  offered: Offered;
  place: Place;
  /** The tags that belong to the audio, which are all that an upgrade changes. */
  audioTags: TagChange;
  timedLyrics?: string;
}

export type Committed =
  | { status: 'saved'; path: string; warning?: Warning }
  | { status: 'upgraded' | 'skipped'; track: Track; warning?: Warning };

export interface CommitTools {
  work: WorkFolder;
  ffmpeg(): Promise<FfmpegSetup>;
  signal: AbortSignal;
}

/** Moves a draft into the library. It plans again under the lock, since another process may have saved the same track. */
export async function commit(library: Library, draft: Draft, tools: CommitTools): Promise<Committed> {
  const { work, signal } = tools;
  const replaceable = await listenFirst(await plan(library, draft.wanted, draft.offered), draft, tools);
  await flushToDisk(draft.file);
  return library.change(work, async (lock): Promise<Committed> => {
    signal.throwIfAborted();
    const next = await plan(library, draft.wanted, draft.offered);
    if (next.action === 'save') {
      const path = await place(library.root, draft.file, draft.place, lock);
      // The index then knows whose it was, should damage take its tags.
      await library.lookAgain();
      return { status: 'saved', path, warning: await addLyrics(work, path, draft.timedLyrics) };
    }
    const { track } = next;
    if (next.action === 'skip') return { status: 'skipped', track, warning: next.warning };
    if (track.path !== replaceable) return { status: 'skipped', track, warning: OTHER_AUDIO };

    // The old tags are kept whole, with whatever the user has made of them.
    const format = await formatNamed(draft.format);
    await format.codec.writeRaw(draft.file, format.codec.readRaw(track.path, true));
    await format.writeTags(draft.file, draft.audioTags);
    await flushToDisk(draft.file);
    await replaceWith(draft.file, track.path, lock);
    return { status: 'upgraded', track };
  });
}

/** The file that the draft may replace. Listening takes a while, so it is done before the lock is taken. */
async function listenFirst(expected: Plan, draft: Draft, { ffmpeg, signal }: CommitTools): Promise<string | undefined> {
  if (expected.action !== 'upgrade') return undefined;
  const { soundsTheSame } = await import('./same-sound');
  return (await soundsTheSame(expected.track.path, draft, ffmpeg, signal)) ? expected.track.path : undefined;
}

async function addLyrics(work: WorkFolder, track: string, text: string | undefined): Promise<Warning | undefined> {
  try {
    if (text) await addLyricsFile(work, track, text);
    return undefined;
  } catch (error) {
    return warning('lyrics.not-written', messageOf(error));
  }
}
