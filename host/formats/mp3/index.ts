import type { AudioFormat } from '../audio-format';
import { taggedBy } from '../tag-values';
import { matchesDigest, readId3v1, secondsOf } from './file';
import { id3 } from './tags';

const tagging = taggedBy(id3);

export const mp3: AudioFormat = {
  name: 'mp3',
  ...tagging,

  async read(file, isWhole) {
    const tags = await tagging.read(file, isWhole);
    return tags.title || tags.custom.TUNEKEEP_VIDEO_ID ? tags : { ...tags, ...readId3v1(file) };
  },

  secondsOf: async (file) => secondsOf(file),
  produce: async (job, signal) => (await import('./convert')).convert(job, signal),
  check: matchesDigest,
};
