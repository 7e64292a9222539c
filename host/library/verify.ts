import { messageOf, type Problem, problem } from '../../shared/errors';
import { formatNamed, formatOfFile } from '../formats';
import type { Library } from './library';
import { readTrack } from './track';

export interface Verdict {
  videoId: string;
  status: 'ok' | 'damaged' | 'unchecked';
  path: string;
  error?: Problem;
}

/** Undefined if the tag has lost its hash. */
export async function isAudioIntact(file: string): Promise<boolean | undefined> {
  const digest = (await readTrack(file)).provenance?.digest;
  const format = formatOfFile(file);
  return digest && format && (await formatNamed(format)).check(file, digest);
}

async function videoOfRemains(file: string): Promise<string | undefined> {
  const format = formatOfFile(file);
  return format && (await formatNamed(format)).videoOfRemains?.(file);
}

/** Checks each of our files against the hash of its audio, which no tag edit changes. */
export async function* verifyLibrary(library: Library): AsyncGenerator<Verdict> {
  for (const { path, ours } of await library.allTracks(true)) {
    const videoId = ours?.videoId ?? (await videoOfRemains(path).catch(() => undefined));
    if (!videoId) continue;
    try {
      const isIntact = ours ? await isAudioIntact(path) : false;
      if (isIntact === undefined) yield { videoId, status: 'unchecked', path };
      else if (isIntact) yield { videoId, status: 'ok', path };
      else yield { videoId, status: 'damaged', path, error: problem('file.damaged') };
    } catch (error) {
      yield { videoId, status: 'damaged', path, error: problem('file.damaged', messageOf(error)) };
    }
  }
}
