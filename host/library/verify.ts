import { messageOf, type Problem, problem } from '../../shared/errors';
import { formatNamed, formatOfFile } from '../formats';
import { reading } from '../formats/file-bytes';
import type { Library } from './library';
import { readTrack, secondsOf, type Track } from './track';

/** One sector of a disk. */
const BLANK_BYTES = 512;

export interface Verdict {
  /** Null for a file that is too damaged to tell. */
  videoId: string | null;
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
  for (const track of await library.allTracks(true)) {
    const verdict = await (track.ours
      ? verifyOurs(track.path, track.ours.videoId)
      : verifyOther(track).catch(() => undefined));
    if (verdict) yield verdict;
  }
}

async function verifyOurs(path: string, videoId: string): Promise<Verdict> {
  try {
    const isIntact = await isAudioIntact(path);
    if (isIntact === undefined) return { videoId, status: 'unchecked', path };
    return isIntact ? { videoId, status: 'ok', path } : damaged(path, videoId);
  } catch (error) {
    return damaged(path, videoId, messageOf(error));
  }
}

/** Damage can take the tags by which a file is known as ours. */
async function verifyOther({ path, formerVideoId }: Track): Promise<Verdict | undefined> {
  const format = formatOfFile(path);
  if (!format) return undefined;
  const isBlank = reading(path, (read) => !read(0, BLANK_BYTES).some(Boolean));
  if (isBlank) return damaged(path, formerVideoId ?? null, 'It is empty, or its start is blank');
  const ofRemains = (await formatNamed(format)).videoOfRemains?.(path);
  if (ofRemains) return damaged(path, ofRemains);
  if (!formerVideoId) return undefined;
  return (await secondsOf(path)) > 0
    ? { videoId: formerVideoId, status: 'unchecked', path }
    : damaged(path, formerVideoId);
}

function damaged(path: string, videoId: string | null, detail?: string): Verdict {
  return { videoId, status: 'damaged', path, error: problem('file.damaged', detail) };
}
