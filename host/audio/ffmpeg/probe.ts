import { statSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { appFolders } from '../../system/folders';
import { outputOf } from '../../system/programs';
import { StoredFile } from '../../system/stored-file';

/** Its libraries can break without a change to the program itself. */
const TRUSTED_MS = 24 * 3_600_000;

const Probed = z.object({ version: z.literal(1), program: z.string(), at: z.number() });

/** Asking costs as much as a start of ffmpeg, so the last yes is kept for as long as the file stays the same. */
export async function writesMp3(program: string): Promise<boolean> {
  const identity = path.isAbsolute(program) && identityOf(program);
  if (!identity) return false;
  const stored = new StoredFile(path.join(appFolders().cache, 'ffmpeg.json'), Probed);
  const last = stored.readIfSound();
  if (last?.program === identity && Math.abs(Date.now() - last.at) < TRUSTED_MS) return true;
  const canWrite = /\blibmp3lame\b/.test((await outputOf(program, ['-hide_banner', '-encoders'])) ?? '');
  if (canWrite) stored.writeIfPossible({ version: 1, program: identity, at: Date.now() });
  return canWrite;
}

function identityOf(program: string): string | undefined {
  try {
    const { size, mtimeMs, mode } = statSync(program);
    return [program, size, mtimeMs, mode].join(' ');
  } catch {
    return undefined;
  }
}
