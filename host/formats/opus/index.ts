import type { AudioFormat } from '../audio-format';
import { type Comments, changedComments, lacksOnlyCover, parseComments, serializeComments, tagsOf } from './comments';
import { readComment, replaceComment } from './ogg';

/** Usually holds everything but the cover. */
const QUICK_BYTES = 8192;

const allComments = (file: string): Comments => parseComments(readComment(file)).comments;

export const opus: AudioFormat = {
  name: 'opus',

  async read(file, isWhole) {
    const quick = isWhole ? undefined : parseComments(readComment(file, QUICK_BYTES));
    return tagsOf(quick && lacksOnlyCover(quick.cutAt) ? quick.comments : allComments(file));
  },

  secondsOf: async (file) => (await import('../packets/input')).secondsOf(file),
  produce: async (job, signal) =>
    (await import('../packets/remux')).remux((await import('./container')).ogg, job, signal),
  writeTags: (draft, change) => replaceComment(draft, serializeComments(changedComments(allComments(draft), change))),
  copyTags: (from, draft) => replaceComment(draft, readComment(from)),
  check: async (file, digest) => (await import('../packets/input')).matchesDigest(file, digest),
};
