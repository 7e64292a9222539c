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

function linksIn(opened: taglib.File): string[] {
  const comments = opened.getTag(taglib.TagTypes.Xiph, false) as taglib.XiphComment | undefined;
  return ['PURL', 'COMMENT', 'DESCRIPTION'].flatMap((name) => comments?.getField(name) ?? []);
}

/** Only ever another tool's file, so its names, its link and its length are all that matters. */
export const flac: TagReader = {
  read: async (file) =>
    withFile(file, (opened) => ({
      artist: opened.tag.performers.join(', '),
      artists: [],
      title: opened.tag.title ?? '',
      album: opened.tag.album ?? '',
      albumArtist: '',
      custom: {},
      links: linksIn(opened),
    })),
  secondsOf: async (file) => withFile(file, ({ properties }) => properties.durationMilliseconds / 1000),
};
