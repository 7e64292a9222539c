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

/** Checks each of our files against the hash of its audio, which no tag edit changes. */
export async function* verifyLibrary(library: Library): AsyncGenerator<Verdict> {
  for (const { path, ours } of await library.ourTracks()) {
    const videoId = ours?.videoId ?? '';
    try {
      const isIntact = await isAudioIntact(path);
      if (isIntact === undefined) yield { videoId, status: 'unchecked', path };
      else if (isIntact) yield { videoId, status: 'ok', path };
      else yield { videoId, status: 'damaged', path, error: problem('file.damaged') };
    } catch (error) {
      yield { videoId, status: 'damaged', path, error: problem('file.damaged', messageOf(error)) };
    }
  }
}
