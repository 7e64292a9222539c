import { copyFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { CONTAINERS } from '../audio/decode';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { isAlike, outlineOf } from '../audio/likeness';
import { log } from '../system/log';

/** Listens to a saved file and to the draft that is to replace it. Without an ffmpeg, their lengths must do. */
export async function soundsTheSame(
  saved: string,
  draft: { file: string; format: FormatName },
  ffmpeg: () => Promise<FfmpegSetup>,
  signal: AbortSignal,
): Promise<boolean> {
  const setup = await ffmpeg().catch((error) => void log(`audio not compared: ${messageOf(error)}`));
  if (!setup) return true;
  // An ffmpeg in Docker sees only the work folder.
  const copy = path.join(setup.folder, 'saved.part');
  await copyFile(saved, copy);
  try {
    const outlines = [copy, draft.file].map((file) => outlineOf(setup, file, CONTAINERS[draft.format], signal));
    const [old = [], fresh = []] = await Promise.all(outlines);
    return isAlike(old, fresh);
  } finally {
    await rm(copy, { force: true });
  }
}
