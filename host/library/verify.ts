import { messageOf, type Problem, problem } from '../../shared/errors';
import { matchesDigest, readTextTag } from '../formats/mp3/file';
import { provenanceOf } from '../formats/mp3/provenance';
import type { Library } from './library';

export interface Verdict {
  videoId: string;
  status: 'ok' | 'damaged' | 'unchecked';
  path: string;
  error?: Problem;
}

/** Undefined if the tag has lost its hash. */
export async function isAudioIntact(file: string): Promise<boolean | undefined> {
  const tag = readTextTag(file);
  const digest = tag && provenanceOf(tag)?.digest;
  return digest && matchesDigest(file, digest);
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
