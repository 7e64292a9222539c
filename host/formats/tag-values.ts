import { ALL_FIELDS, declarationOf, type Field } from '../../shared/fields';
import type { TrackMetadata } from '../metadata/track-metadata';
import type { AudioFormat, FileTags, TagChange } from './audio-format';
import type { RawTag, Stated, TagCodec } from './raw-tag';

/** Between the values of fields and what a tag states, for every format alike. */

type Value = TrackMetadata[Field];

export function statedOf(value: Value): Stated {
  if (Buffer.isBuffer(value)) return [value];
  // A single artist is said by the artist's own field.
  if (Array.isArray(value)) return value.length > 1 ? value : [];
  return value ? [value === true ? '1' : String(value)] : [];
}

/** Several texts as one, joined as editors join them in an ID3v2.3 tag. */
export function joined(stated: Stated): string | Buffer {
  return Buffer.isBuffer(stated[0]) ? stated[0] : stated.join('/');
}

function valueIn(field: Field, stated: Stated): Value {
  const { kind, isRequired } = declarationOf(field);
  const [first] = stated;
  if (kind === 'names') return stated as string[];
  if (kind === 'number') return Number.parseInt(String(first), 10) || undefined;
  if (kind === 'flag') return first === '1' || undefined;
  if (kind === 'name') return stated.join(', ') || (isRequired ? '' : undefined);
  return first;
}

export function tagsOf(codec: TagCodec, tag: RawTag): FileTags {
  const values: Partial<Record<Field, Value>> = {};
  const exact: FileTags['exact'] = {};
  const mirrored: FileTags['mirrored'] = {};
  for (const field of ALL_FIELDS) {
    const stated = codec.slots[field].read(tag);
    values[field] = valueIn(field, stated);
    const isPlain = stated.length === 0 || (stated.length === 1 && stated[0] === values[field]);
    if (!isPlain && declarationOf(field).kind !== 'flag' && joined(stated) !== joined(statedOf(values[field])))
      exact[field] = String(joined(stated));
    const others = codec.slots[field].readMirrors?.(tag);
    if (others?.length) mirrored[field] = others;
  }
  const custom: FileTags['custom'] = {};
  for (const name of codec.customNames(tag)) custom[name] = codec.customSlot(name).read(tag)[0] as string | undefined;
  return Object.assign(values as TrackMetadata, { exact, mirrored, links: codec.links(tag), custom });
}

export async function changedTag(codec: TagCodec, tag: RawTag, change: TagChange): Promise<RawTag> {
  let changed = tag;
  for (const field of ALL_FIELDS)
    if (field in change) changed = codec.slots[field].write(changed, statedOf(change[field]));
  const custom = { ...change.custom, ...(change.replayGain && codec.gainTags(change.replayGain)) };
  for (const [name, text] of Object.entries(custom)) {
    const slot = codec.customSlot(name);
    if (slot.read(changed)[0] !== text) changed = slot.write(changed, statedOf(text));
  }
  return change.link || change.chapters?.length ? codec.withExtras(changed, change) : changed;
}

/** The members of a format that follow from its codec. */
export function taggedBy(codec: TagCodec): Pick<AudioFormat, 'codec' | 'read' | 'writeTags'> {
  return {
    codec,
    read: async (file, isWhole = false) => tagsOf(codec, codec.readRaw(file, isWhole)),
    writeTags: async (draft, change) =>
      codec.writeRaw(draft, await changedTag(codec, codec.readRaw(draft, true), change)),
  };
}
