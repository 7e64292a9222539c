import type { Field } from '../../shared/fields';
import type { ReplayGain } from '../audio/loudness';
import type { TrackMetadata } from '../metadata/track-metadata';

/** One ID3 frame, Vorbis comment or MP4 item, as it stands in the file. */
export interface Entry {
  /** Says what it holds. Several entries may have the same. */
  key: string;
  bytes: Buffer;
}

/** All of a file's tags, those that we do not know too. Writing it back changes none of them. */
export interface RawTag {
  /** Entries can be moved only between tags of one dialect, such as an ID3 version. */
  dialect: string;
  entries: Entry[];
  /** The room that it takes, in a format that leaves some for editors. */
  size?: number;
}

/** The key of the one picture that is the cover. Any other picture is the user's. */
export const COVER = 'cover';

/** Texts, or the bytes of one picture. */
export type Stated = string[] | [Buffer];

/** Where and how a format keeps one field, or one custom tag. */
export interface Slot {
  keys: string[];
  /** Entries that repeat it in another kind of tag. They follow a change, if the file has them. */
  mirrorKeys?: string[];
  read(tag: RawTag): Stated;
  /** What those entries say instead, if the user has edited them alone. */
  readMirrors?(tag: RawTag): string[];
  /** Gives `to` what `from` states, in another dialect. Without it, that is done by `read` and `write`. */
  copy?(from: RawTag, to: RawTag): RawTag;
  /** Whether it would be written elsewhere on this album. */
  isMisplaced?(tag: RawTag, album: string): boolean;
  /** Stating nothing removes it. */
  write(tag: RawTag, stated: Stated): RawTag;
}

/** How one format holds tags. */
export interface TagCodec {
  slots: Record<Field, Slot>;
  customSlot(name: string): Slot;
  /** Beside those of the slots, the keys that a file has without anybody's editing. */
  ownKeys: RegExp;
  /** In upper case. */
  customNames(tag: RawTag): string[];
  /** The texts in which tools leave the address that a file was saved from. */
  links(tag: RawTag): string[];
  /** The changes of custom tags that put our link where it belongs today. */
  movedTags?(tag: RawTag, link: string): Record<string, string | undefined>;
  gainTags(gain: ReplayGain): Record<string, string | undefined>;
  /** Adds what only a new file is given. */
  withExtras(tag: RawTag, extras: Pick<TrackMetadata, 'link' | 'chapters'>): Promise<RawTag> | RawTag;
  /** Unless `isWhole`, large entries may be left out, and the tag must not be written. */
  readRaw(file: string, isWhole: boolean): RawTag;
  writeRaw(draft: string, tag: RawTag): Promise<void>;
}

export function entriesOf({ entries }: RawTag, ...keys: string[]): Entry[] {
  return entries.filter(({ key }) => keys.includes(key));
}

/** Puts entries in the place of those with these keys. New ones go before the cover, which readers can then skip. */
export function withEntries(tag: RawTag, keys: string[], added: Entry[]): RawTag {
  const places = [keys, [COVER]].map((sought) => tag.entries.findIndex(({ key }) => sought.includes(key)));
  const at = places.find((place) => place >= 0) ?? tag.entries.length;
  const others = tag.entries.filter(({ key }) => !keys.includes(key));
  return { ...tag, entries: others.toSpliced(at, 0, ...added) };
}

/** One half of a slot that holds a number and its total, as `3/12`. A total does not stand alone. */
export function halfOf(pair: Slot, half: 'number' | 'total'): Slot {
  const halves = (tag: RawTag): string[] => String(pair.read(tag)[0] ?? '').split('/');
  return {
    ...pair,
    read: (tag) => [halves(tag)[half === 'number' ? 0 : 1] ?? ''].filter(Boolean),
    write(tag, [text = '']) {
      const [oldNumber, oldTotal] = halves(tag);
      const [number, total] = half === 'number' ? [text, oldTotal] : [oldNumber, text];
      return pair.write(tag, number ? [total ? `${number}/${total}` : String(number)] : []);
    },
  };
}

export function imageTypeOf(image: Buffer): 'png' | 'jpeg' {
  return image.toString('latin1', 1, 4) === 'PNG' ? 'png' : 'jpeg';
}

/** Which of a file's pictures is its cover, by their ID3 types: the front cover, or else one that names no type. */
export function coverAmong(types: (number | undefined)[]): number {
  const [FRONT_COVER, OTHER] = [3, 0];
  return types.indexOf(types.includes(FRONT_COVER) ? FRONT_COVER : OTHER);
}
