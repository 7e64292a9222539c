import { words } from '../file-bytes';
import { COVER, type Entry, entriesOf, type RawTag } from '../raw-tag';
import { box, childrenOf, handler } from './boxes';

/**
 * The content of `udta` as the entries of a raw tag. An item of `udta/meta/ilst` has its type as its key, or
 * `----:NAME`. The boxes beside the list have keys that begin with `udta:` and `meta:`.
 */

export const ITUNES = 'com.apple.iTunes';
/** These two mark where the `meta` box and the list stand among their neighbours. */
const [META, LIST] = ['udta:', 'meta:'];
const PICTURES = 'covr';

export function parseUserData(userData: Buffer): RawTag {
  const outer = childrenOf(userData);
  if (!outer.some(({ type }) => type === 'meta'))
    outer.push(...childrenOf(box('meta', words(0), handler('mdir', 'appl'))));
  const meta = outer.find(({ type }) => type === 'meta');
  const entries = outer.flatMap((child) =>
    child === meta ? metaEntries(child.content) : [{ key: `udta:${child.type}`, bytes: child.whole }],
  );
  const cover = entries.find(({ key }) => key === PICTURES);
  if (cover) cover.key = COVER;
  return { dialect: 'MP4', entries };
}

function metaEntries(meta: Buffer): Entry[] {
  // QuickTime leaves out the version.
  const version = meta.subarray(0, meta.toString('latin1', 4, 8) === 'hdlr' ? 0 : 4);
  const children = childrenOf(meta.subarray(version.length));
  if (!children.some(({ type }) => type === 'ilst')) children.push(...childrenOf(box('ilst')));
  const entries = children.flatMap(({ type, whole, content }) =>
    type === 'ilst'
      ? [{ key: LIST, bytes: Buffer.alloc(0) }, ...itemsIn(content)]
      : [{ key: `meta:${type}`, bytes: whole }],
  );
  return [{ key: META, bytes: version }, ...entries];
}

/** Each picture becomes an item of its own. */
function itemsIn(list: Buffer): Entry[] {
  return childrenOf(list).flatMap(({ type, whole, content }) => {
    if (type === PICTURES) return childrenOf(content).map((data) => ({ key: type, bytes: box(type, data.whole) }));
    if (type !== '----') return [{ key: type, bytes: whole }];
    const [mean, name] = childrenOf(content).map((child) => child.content.toString('utf8', 4));
    return [{ key: mean === ITUNES ? `----:${name?.toUpperCase()}` : type, bytes: whole }];
  });
}

export function serializeUserData(tag: RawTag): Buffer {
  const pictures = [...entriesOf(tag, COVER), ...entriesOf(tag, PICTURES)];
  const items = tag.entries.flatMap((entry) => {
    if (entry === pictures[0]) return [box(PICTURES, ...pictures.map(({ bytes }) => bytes.subarray(8)))];
    return pictures.includes(entry) || /^(udta|meta):/.test(entry.key) ? [] : [entry.bytes];
  });
  const level = (prefix: string, parent: string, build: (own: Buffer) => Buffer): Buffer[] =>
    tag.entries
      .filter(({ key }) => key.startsWith(prefix))
      .map(({ key, bytes }) => (key === parent ? build(bytes) : bytes));
  const inMeta = level('meta:', LIST, () => box('ilst', ...items));
  return Buffer.concat(level('udta:', META, (version) => box('meta', version, ...inMeta)));
}

/** The values of an item. Each `data` box begins with a type and a locale. */
export function valuesOf({ bytes }: Entry): Buffer[] {
  return childrenOf(bytes.subarray(8)).flatMap(({ type, content }) => (type === 'data' ? [content.subarray(8)] : []));
}
