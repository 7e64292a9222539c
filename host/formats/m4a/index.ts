import taglib, { type Mpeg4AppleTag } from 'node-taglib-sharp';
import type { AudioFormat, FileTags, TagChange } from '../audio-format';
import { replayGainTags } from '../gain-tags';
import { PROVENANCE_TAGS } from '../provenance';
import { mp4 } from './container';
import { readLabel, writeLabel } from './label';
import { addChapters, addEmptyTag, copyUserData, isComplete } from './user-data';

const { ByteVector, File, Picture, ReadStyle, StringType, TagTypes } = taglib;
const ITUNES = 'com.apple.iTunes';
const TEXT_BOXES = { title: '©nam', artist: '©ART', albumArtist: 'aART', album: '©alb', lyrics: '©lyr' } as const;

const boxType = (name: string): taglib.ByteVector => ByteVector.fromString(name, StringType.Latin1);

function withTag<Value>(file: string, use: (tag: Mpeg4AppleTag, save: () => void) => Value): Value {
  const opened = File.createFromPath(file, 'audio/mp4', ReadStyle.None);
  try {
    return use(opened.getTag(TagTypes.Apple, true) as Mpeg4AppleTag, () => opened.save());
  } finally {
    opened.dispose();
  }
}

function tagsOf(tag: Mpeg4AppleTag, isWhole: boolean): FileTags {
  // The library's own getters split a text at its semicolons.
  const text = (field: keyof typeof TEXT_BOXES): string =>
    tag
      .getQuickTimeData(boxType(TEXT_BOXES[field]))
      .map((data) => data.toString(StringType.UTF8))
      .join(', ');
  const cover = isWhole ? tag.pictures[0]?.data.toByteArray() : undefined;
  return {
    artist: text('artist'),
    artists: tag.getItunesStrings(ITUNES, 'ARTISTS'),
    title: text('title'),
    album: text('album'),
    albumArtist: text('albumArtist'),
    year: tag.year || undefined,
    track: tag.track || undefined,
    trackCount: tag.trackCount || undefined,
    isCompilation: tag.isCompilation || undefined,
    lyrics: text('lyrics') || undefined,
    cover: cover && Buffer.from(cover),
    custom: Object.fromEntries(PROVENANCE_TAGS.map((name) => [name, tag.getFirstItunesString(ITUNES, name)])),
  };
}

function change(tag: Mpeg4AppleTag, wanted: TagChange): void {
  for (const [field, type] of Object.entries(TEXT_BOXES))
    if (field in wanted) tag.setQuickTimeString(boxType(type), wanted[field as keyof typeof TEXT_BOXES] ?? '');
  if ('year' in wanted) tag.year = wanted.year ?? 0;
  if ('track' in wanted) Object.assign(tag, { track: wanted.track ?? 0, trackCount: wanted.trackCount ?? 0 });
  if ('isCompilation' in wanted) tag.isCompilation = Boolean(wanted.isCompilation);
  if ('cover' in wanted) {
    // The cover is the first picture. Any others are the user's.
    const cover = wanted.cover ? [Picture.fromData(ByteVector.fromByteArray(wanted.cover))] : [];
    tag.pictures = [...cover, ...tag.pictures.slice(1)];
  }
  if (wanted.artists) tag.setItunesStrings(ITUNES, 'ARTISTS', ...(wanted.artists.length > 1 ? wanted.artists : []));
  const gain = Object.entries(wanted.replayGain ? replayGainTags(wanted.replayGain) : {});
  const custom = [
    ...Object.entries(wanted.custom ?? {}),
    ...gain.map(([name, value]) => [name.toLowerCase(), value] as const),
  ];
  for (const [name, value] of custom) tag.setItunesStrings(ITUNES, name, ...(value ? [value] : []));
}

/** mediabunny makes the container, but would drop our own tags from it. */
export const m4a: AudioFormat = {
  name: 'm4a',
  read: async (file, isWhole = false) => withTag(file, (tag) => tagsOf(tag, isWhole)),
  secondsOf: async (file) => (await import('../packets/input')).secondsOf(file),

  async produce(job, signal) {
    const produced = await (await import('../packets/remux')).remux(mp4, job, signal);
    for (const { file } of job.outputs) await addEmptyTag(file);
    return produced;
  },

  async writeTags(draft, wanted) {
    withTag(draft, (tag, save) => {
      change(tag, wanted);
      save();
    });
    await writeLabel(draft, wanted.custom?.TUNEKEEP_VIDEO_ID ?? '');
    if (wanted.chapters?.length) await addChapters(draft, wanted.chapters);
  },

  copyTags: copyUserData,
  check: async (file, digest) => isComplete(file) && (await import('../packets/input')).matchesDigest(file, digest),
  videoOfRemains: (file) => (readLabel(file) && !isComplete(file) ? readLabel(file) : undefined),
};
