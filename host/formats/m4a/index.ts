import type { AudioFormat } from '../audio-format';
import { taggedBy } from '../tag-values';
import { mp4 } from './container';
import { readLabel } from './label';
import { mp4Items } from './tags';
import { isComplete } from './user-data';

export const m4a: AudioFormat = {
  name: 'm4a',
  ...taggedBy(mp4Items),
  secondsOf: async (file) => (await import('../packets/input')).secondsOf(file),
  produce: async (job, signal) => (await import('../packets/remux')).remux(mp4, job, signal),
  check: async (file, digest) => isComplete(file) && (await import('../packets/input')).matchesDigest(file, digest),
  videoOfRemains: (file) => (readLabel(file) && !isComplete(file) ? readLabel(file) : undefined),
};
