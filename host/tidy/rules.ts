import type { Doubt } from '../../shared/doubts';
import { LOOKED_UP_FIELDS, type MainField } from '../../shared/fields';
import { isWhole } from '../../shared/part';
import { NAME_SOURCES, type NameSource } from '../../shared/tracks';
import { authorOf, isOursToChange, isPlaceholder } from '../library/authorship';
import type { SavedFile } from '../library/track';
import type { TrackMetadata } from '../metadata/track-metadata';

/** What a save would say of a track today. */
export interface Found {
  tags: TrackMetadata;
  namesFrom: NameSource;
  /** Album, year and number are YouTube Music's. */
  hasRelease: boolean;
  doubt?: Doubt;
  /** YouTube Music has answered, with or without the song. */
  isLookedUp?: boolean;
  /** The album's recording. */
  songId?: string;
  /** Fields whose old values are wrong, and go even if nothing is found in their place. */
  replaces?: MainField[];
  /** A place on an album that the file does not have yet. */
  place?: string;
  uploadYear?: number;
  uploadDate?: string;
  timedLyrics?: string;
}

export interface Proposal {
  changes: MainField[];
  /** For the user to accept, since the file cannot tell whether its value is theirs. */
  offers: MainField[];
}

type Verdict = 'keep' | 'change' | 'offer';

const FROM_TITLE: NameSource[] = ['title', 'channel', 'guess'];
export const OF_THE_ALBUM: MainField[] = ['albumArtist', 'year', 'track', 'cover'];

/** Decides, field by field, what tidying does to a file. */
export function propose(file: SavedFile, found: Found): Proposal {
  const verdictOf = (field: MainField): Verdict => {
    const verdict = ownVerdict(field, file, found);
    const prerequisite = prerequisiteOf(field, found);
    const waits = verdict === 'change' && prerequisite && ownVerdict(prerequisite, file, found) === 'offer';
    return waits ? 'offer' : verdict;
  };
  return {
    changes: LOOKED_UP_FIELDS.filter((field) => verdictOf(field) === 'change'),
    offers: LOOKED_UP_FIELDS.filter((field) => verdictOf(field) === 'offer'),
  };
}

/** The field that the user must accept before this one may change. */
function prerequisiteOf(field: MainField, { hasRelease }: Found): MainField | undefined {
  if (hasRelease) return OF_THE_ALBUM.includes(field) ? 'album' : undefined;
  return field === 'albumArtist' ? 'artist' : undefined;
}

/** A whole track with a number has its place among others, and another album would tear them apart. */
export function isOnAnAlbum({ tags, provenance }: SavedFile): boolean {
  return isWhole(provenance.part) && Boolean(tags.track) && !isPlaceholder('album', tags, provenance.videoId);
}

export function isUsers(field: MainField, file: SavedFile): boolean {
  return authorOf(field, file) === 'user';
}

function ownVerdict(field: MainField, file: SavedFile, found: Found): Verdict {
  const { tags, provenance } = file;
  const [old, fresh] = [tags[field], found.tags[field]];
  const isSame = Buffer.isBuffer(old) && Buffer.isBuffer(fresh) ? old.equals(fresh) : old === fresh;
  if (found.replaces?.includes(field)) return !isSame && isOursToChange(field, file) ? 'change' : 'keep';
  if (isSame || isPlaceholder(field, found.tags, provenance.videoId) || isUsers(field, file)) return 'keep';
  if (isPlaceholder(field, tags, provenance.videoId)) return 'change';
  if (!isBetter(field, file, found)) return 'keep';
  // The upload's year only stood in for the song's.
  const isUploadYear = field === 'year' && old === found.uploadYear && !tags.exact?.year;
  return authorOf(field, file) === 'tunekeep' || isUploadYear ? 'change' : 'offer';
}

/** A lookup that is off or down today must not cost a file what an earlier one gave it. */
export function isAsSure({ provenance: { namesFrom } }: SavedFile, found: Found): boolean {
  if (!namesFrom || (found.isLookedUp && FROM_TITLE.includes(namesFrom))) return true;
  return (
    NAME_SOURCES.indexOf(found.namesFrom) <= NAME_SOURCES.indexOf(namesFrom) ||
    Boolean(found.replaces?.includes('title'))
  );
}

function isBetter(field: MainField, file: SavedFile, found: Found): boolean {
  const { namesFrom } = file.provenance;
  if (field === 'artist' || field === 'title') return isAsSure(file, found);
  if (field === 'cover' || field === 'lyrics') return true;
  if (field === 'track') return false;
  // The tracks of a saved album agree with each other, and must go on doing so.
  if (found.hasRelease) return namesFrom !== 'album';
  if (!isAsSure(file, found) || isOnAnAlbum(file)) return false;
  if (field === 'albumArtist') return !isUsers('artist', file);
  return field === 'album' || found.tags.year !== found.uploadYear;
}
