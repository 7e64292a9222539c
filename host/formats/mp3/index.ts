import type { AudioFormat } from '../audio-format';
import { matchesDigest, readId3v1, readTag, readTextTag, replaceTag, secondsOf, trailerOf } from './file';
import { changedTag, EMPTY_TAG, tagsOf } from './tags';

export const mp3: AudioFormat = {
  name: 'mp3',

  async read(file, isWhole) {
    const tags = tagsOf((isWhole ? readTag(file) : readTextTag(file)) ?? EMPTY_TAG);
    return tags.title ? tags : { ...tags, ...readId3v1(file) };
  },

  secondsOf: async (file) => secondsOf(file),
  produce: async (job, signal) => (await import('./convert')).convert(job, signal),
  writeTags: async (draft, change) => replaceTag(draft, await changedTag(readTag(draft) ?? EMPTY_TAG, change)),
  copyTags: (from, draft) => replaceTag(draft, readTag(from) ?? EMPTY_TAG, trailerOf(from)),
  check: matchesDigest,
};
