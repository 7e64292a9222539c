import { createHash } from 'node:crypto';
import { type Field, type MainField, withCompanions } from '../../shared/fields';
import type { FileTags } from '../formats/audio-format';
import { joined, statedOf } from '../formats/tag-values';
import { type TrackMetadata, UNKNOWN_ALBUM, UNKNOWN_ARTIST, VARIOUS_ARTISTS } from '../metadata/track-metadata';
import type { SavedFile } from './track';

/** Whose each value of a saved file is. A file notes a short hash of every field that we write. */

/** `unknown` is the user's too, except that the user may be asked about it. `nobody` has left the field empty. */
export type Author = 'user' | 'unknown' | 'tunekeep' | 'nobody';

/** No hash, so the field never counts as ours again. */
const BY_USER = 'user';
/** Release 1.0.0 wrote these, and noted nothing. */
const WRITTEN_UNNOTED: MainField[] = ['artist', 'title', 'album', 'albumArtist', 'year', 'track', 'cover'];

type Values = Partial<TrackMetadata> & Pick<FileTags, 'exact'>;

export function hashOfField(field: Field, values: Values): string {
  const content = values.exact?.[field] ?? joined(statedOf(values[field]));
  return createHash('sha256').update(content).digest('hex').slice(0, 6);
}

/** What a file notes of these fields once they have these values. Those that are `typed` become the user's. */
export function noteWritten(
  values: Values,
  fields: readonly MainField[],
  typed: readonly MainField[] = [],
): Record<string, string> {
  const hashes = withCompanions(fields).map((field) => [field, hashOfField(field, values)]);
  return Object.fromEntries([...hashes, ...typed.map((field) => [field, BY_USER])]);
}

export function authorOf(field: MainField, { tags, provenance }: SavedFile): Author {
  const { written = {}, videoId } = provenance;
  const isEdited = (each: Field): boolean => each in written && written[each] !== hashOfField(each, tags);
  if (withCompanions([field]).some(isEdited) || tags.mirrored?.[field]) return 'user';
  if (withCompanions([field]).some((each) => !(each in written) && isStrayCompanion(each, tags))) return 'user';
  if (field in written) return 'tunekeep';
  if (isPlaceholder(field, tags, videoId)) return 'nobody';
  const isJpeg = tags.cover?.toString('hex', 0, 2) === 'ffd8';
  return WRITTEN_UNNOTED.includes(field) && (field !== 'cover' || isJpeg) ? 'unknown' : 'user';
}

/** Whether we may give the field another value without asking. */
export function isOursToChange(field: MainField, file: SavedFile): boolean {
  return ['tunekeep', 'nobody'].includes(authorOf(field, file));
}

/** What stands in a field for want of a value. */
export function isPlaceholder(field: MainField, values: Values, videoId: string): boolean {
  const placeholders: Partial<Record<MainField, string>> = {
    artist: UNKNOWN_ARTIST,
    albumArtist: UNKNOWN_ARTIST,
    album: UNKNOWN_ALBUM,
    title: videoId,
  };
  return !values.exact?.[field] && (!values[field] || values[field] === placeholders[field]);
}

/** Release 1.1.0 noted no companions. One that it would not have written is the user's. */
function isStrayCompanion(field: Field, tags: FileTags): boolean {
  const { artist, artists, albumArtist, isCompilation } = tags;
  if (field === 'trackCount') return Boolean(tags.trackCount && !tags.track);
  if (field === 'albumArtists') return Boolean(tags.albumArtists?.length);
  if (field === 'artists') return artists.some((names) => names.split('/').some((name) => !artist.includes(name)));
  return field === 'isCompilation' && Boolean(isCompilation) && albumArtist !== VARIOUS_ARTISTS;
}
