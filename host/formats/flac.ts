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

function coverIn({ tag: { pictures } }: taglib.File): Buffer | undefined {
  const picture = pictures.find(({ type }) => type === taglib.PictureType.FrontCover) ?? pictures[0];
  return picture && Buffer.from(picture.data.toByteArray());
}

/** Only ever another tool's file, so it is only read: to be recognised, and to be shown in the Library. */
export const flac: TagReader = {
  read: async (file, isWhole) =>
    withFile(file, (opened) => ({
      artist: opened.tag.performers.join(', '),
      artists: [],
      title: opened.tag.title ?? '',
      album: opened.tag.album ?? '',
      albumArtist: opened.tag.albumArtists.join(', '),
      year: opened.tag.year || undefined,
      track: opened.tag.track || undefined,
      trackCount: opened.tag.trackCount || undefined,
      disc: opened.tag.disc || undefined,
      genre: opened.tag.genres.join(', ') || undefined,
      cover: isWhole ? coverIn(opened) : undefined,
      custom: {},
      links: linksIn(opened),
    })),
  secondsOf: async (file) => withFile(file, ({ properties }) => properties.durationMilliseconds / 1000),
};
