import type { AudioFormat } from '../audio-format';
import { taggedBy } from '../tag-values';
import { vorbisComments } from './tags';

export const opus: AudioFormat = {
  name: 'opus',
  ...taggedBy(vorbisComments),
  secondsOf: async (file) => (await import('../packets/input')).secondsOf(file),
  produce: async (job, signal) =>
    (await import('../packets/remux')).remux((await import('./container')).ogg, job, signal),
  check: async (file, digest) => (await import('../packets/input')).matchesDigest(file, digest),
};
