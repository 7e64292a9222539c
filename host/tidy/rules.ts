import { isWhole } from '../../shared/part';
import { NAME_SOURCES, type NameSource } from '../../shared/tracks';
import { isEdited, WATCHED_FIELDS, type WatchedField } from '../library/edits';
import type { SavedFile } from '../library/track';
import { type TrackMetadata, UNKNOWN_ALBUM, UNKNOWN_ARTIST } from '../metadata/track-metadata';

/** What a save would say of a track today. */
export interface Found {
  tags: TrackMetadata;
  namesFrom: NameSource;
  /** Album, year and number are YouTube Music's. */
  hasRelease: boolean;
  uploadYear?: number;
  timedLyrics?: string;
}

export interface Proposal {
  changes: WatchedField[];
  /** For the user to accept, since the file cannot tell whether its value is theirs. */
  offers: WatchedField[];
}

type Verdict = 'keep' | 'change' | 'offer';

const OF_THE_ALBUM: WatchedField[] = ['albumArtist', 'year', 'track', 'cover'];

/** Decides, field by field, what tidying does to a file. */
export function propose(file: SavedFile, found: Found): Proposal {
  const verdictOf = (field: WatchedField): Verdict => {
    const verdict = ownVerdict(field, file, found);
    // What is said of an album, or only mirrors the artist, waits for the yes to that.
    const leader = found.hasRelease ? OF_THE_ALBUM.includes(field) && 'album' : field === 'albumArtist' && 'artist';
    return verdict === 'change' && leader && ownVerdict(leader, file, found) === 'offer' ? 'offer' : verdict;
  };
  return {
    changes: WATCHED_FIELDS.filter((field) => verdictOf(field) === 'change'),
    offers: WATCHED_FIELDS.filter((field) => verdictOf(field) === 'offer'),
  };
}

/** A whole track with a number has its place among others, and another album would tear them apart. */
export function isOnAnAlbum({ tags, provenance }: SavedFile): boolean {
  return isWhole(provenance.part) && Boolean(tags.track) && !isPlaceholder('album', tags, provenance.videoId);
}

export function isUsers(field: WatchedField, { tags, provenance }: SavedFile): boolean {
  const edited = isEdited(field, tags, provenance);
  if (edited !== undefined) return edited;
  // Version 1 wrote no lyrics, and no picture but a JPEG.
  if (field === 'lyrics') return Boolean(tags.lyrics);
  return field === 'cover' && Boolean(tags.cover) && tags.cover?.toString('hex', 0, 2) !== 'ffd8';
}

function ownVerdict(field: WatchedField, file: SavedFile, found: Found): Verdict {
  const { tags, provenance } = file;
  const [old, fresh] = [tags[field], found.tags[field]];
  const isSame = Buffer.isBuffer(old) && Buffer.isBuffer(fresh) ? old.equals(fresh) : old === fresh;
  if (isSame || isPlaceholder(field, found.tags, provenance.videoId) || isUsers(field, file)) return 'keep';
  if (isPlaceholder(field, tags, provenance.videoId)) return 'change';
  if (!isBetter(field, file, found)) return 'keep';
  // The upload's year only stood in for the song's.
  const isKnownAsOurs = provenance.written?.[field] !== undefined || (field === 'year' && old === found.uploadYear);
  return isKnownAsOurs ? 'change' : 'offer';
}

function isPlaceholder(field: WatchedField, tags: TrackMetadata, videoId: string): boolean {
  const placeholders: Partial<Record<WatchedField, string>> = {
    artist: UNKNOWN_ARTIST,
    albumArtist: UNKNOWN_ARTIST,
    album: UNKNOWN_ALBUM,
    title: videoId,
  };
  return !tags[field] || tags[field] === placeholders[field];
}

/** A lookup that is off or down today must not cost a file what an earlier one gave it. */
function isBetter(field: WatchedField, file: SavedFile, found: Found): boolean {
  const { namesFrom } = file.provenance;
  const isAsSure = !namesFrom || NAME_SOURCES.indexOf(found.namesFrom) <= NAME_SOURCES.indexOf(namesFrom);
  if (field === 'artist' || field === 'title') return isAsSure;
  if (field === 'cover' || field === 'lyrics') return true;
  if (field === 'track') return false;
  // The tracks of a saved album agree with each other, and must go on doing so.
  if (found.hasRelease) return namesFrom !== 'album';
  if (!isAsSure || isOnAnAlbum(file)) return false;
  if (field === 'albumArtist') return !isUsers('artist', file);
  return field === 'album' || found.tags.year !== found.uploadYear;
}
