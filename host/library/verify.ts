import { messageOf, type Problem, problem } from '../../shared/errors';
import { provenanceOf } from '../tags/provenance';
import type { Library } from './library';
import { matchesDigest, readTag } from './mp3-file';

export interface Verdict {
  videoId: string;
  status: 'ok' | 'damaged' | 'unchecked';
  path: string;
  error?: Problem;
}

/** Checks each of our files against the hash of its audio, which no tag edit changes. */
export async function* verifyLibrary(library: Library): AsyncGenerator<Verdict> {
  for (const { path, ours } of await library.ourTracks()) {
    const videoId = ours?.videoId ?? '';
    try {
      const tag = readTag(path, 2048);
      const digest = tag && provenanceOf(tag)?.digest;
      if (!digest) yield { videoId, status: 'unchecked', path };
      else if (await matchesDigest(path, digest)) yield { videoId, status: 'ok', path };
      else yield { videoId, status: 'damaged', path, error: problem('file.damaged') };
    } catch (error) {
      yield { videoId, status: 'damaged', path, error: problem('file.damaged', messageOf(error)) };
    }
  }
}
