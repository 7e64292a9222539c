import taglib from 'node-taglib-sharp';
import type { TagReader } from './audio-format';

function withFile<Value>(file: string, use: (opened: taglib.File) => Value): Value {
  const opened = taglib.File.createFromPath(
    file,
    'taglib/flac',
    taglib.ReadStyle.Average | taglib.ReadStyle.PictureLazy,
  );
  try {
    return use(opened);
  } finally {
    opened.dispose();
  }
}

/** Only ever another tool's file, so its names and length are all that matters. */
export const flac: TagReader = {
  read: async (file) =>
    withFile(file, ({ tag }) => ({
      artist: tag.performers.join(', '),
      artists: [],
      title: tag.title ?? '',
      album: tag.album ?? '',
      albumArtist: '',
      custom: {},
    })),
  secondsOf: async (file) => withFile(file, ({ properties }) => properties.durationMilliseconds / 1000),
};
