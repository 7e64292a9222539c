import type { MainField } from '../../shared/fields';
import { isChapter, type Part } from '../../shared/part';
import { songNameOf } from '../metadata/match/song-name';
import { keyOf } from '../metadata/match/spelling';
import { MAX_SINGLE_TRACKS, mainArtistOf, type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isOursToChange } from './authorship';
import { isReadOnly } from './content';
import type { Library } from './library';
import { readTrack, type SavedFile, type Track } from './track';

/** One file holds each place on an album. */

export const PLACE_FIELDS: MainField[] = ['album', 'albumArtist', 'track'];

/** A track's bid for the place that its tags name. */
export interface Claim {
  videoId: string;
  part: Part;
  tags: TrackMetadata;
  /** The album's own list names its video. */
  isListed: boolean;
  /** The album's recording of the song, if a lookup has named it. */
  songId?: string;
  /** For a file that has the place already. */
  saved?: Pick<Track, 'path' | 'modifiedAt'>;
}

export interface Contest {
  /** Another file has the better right. */
  isLost: boolean;
  /** Otherwise, the files that have to leave the album, and those that should but are not ours to change. */
  leaving: Track[];
  staying: Track[];
}

type Holder = SavedFile & { track: Track };

export function isListed({ tags, provenance }: SavedFile): boolean {
  return Boolean(tags.track && (provenance.edition || provenance.namesFrom === 'album'));
}

/** A list and an album's page may count a few tracks differently. A single is never taken for an album. */
export function isAboutAsLong({ trackCount: one = 0 }: Pick<TrackMetadata, 'trackCount'>, other = 0): boolean {
  return one === other || !one || !other || Math.min(one, other) > MAX_SINGLE_TRACKS;
}

/** Our files on an album of this name and artist, as they were read. */
export async function filesOnAlbum(
  library: Library,
  { album, albumArtist }: Pick<TrackMetadata, 'album' | 'albumArtist'>,
): Promise<Holder[]> {
  const files: Holder[] = [];
  for (const track of await library.tracksOnAlbum(album)) {
    const { tags, provenance } = (await readTrack(track.path).catch(() => undefined)) ?? {};
    if (tags && provenance && keyOf(tags.albumArtist) === keyOf(albumArtist)) files.push({ track, tags, provenance });
  }
  return files;
}

/** Weighs a claim against the files of other videos that have the same place. */
export async function contest(library: Library, claim: Claim): Promise<Contest> {
  const others = claim.tags.track ? await filesOnAlbum(library, claim.tags) : [];
  const holders = others.filter((file) => file.provenance.videoId !== claim.videoId && isSamePlace(claim, file));
  const canLeave = (file: Holder): boolean => isOursToChange('track', file) && !isReadOnly(file.track.path);
  const isLost = holders.some((file) => !beats(claim, file) || (!canLeave(file) && !claim.isListed));
  const losers = isLost ? [] : holders;
  return {
    isLost,
    leaving: losers.filter(canLeave).map(({ track }) => track),
    staying: losers.filter((file) => !canLeave(file)).map(({ track }) => track),
  };
}

/** What a track has in place of its album's tags once it has left it. An album that the user typed stays. */
export function offAlbum(tags: TrackMetadata, keepsName: boolean): Partial<TrackMetadata> {
  const unnumbered = { track: undefined, trackCount: undefined };
  if (keepsName) return unnumbered;
  const byItsArtist = { albumArtist: mainArtistOf(tags), albumArtists: undefined, isCompilation: undefined };
  return { ...unnumbered, ...byItsArtist, album: UNKNOWN_ALBUM };
}

/** An artist may have several releases of one name. */
function isSamePlace(claim: Claim, holder: SavedFile): boolean {
  const [own, { tags }] = [claim.tags, holder];
  const isSameNumber = own.track === tags.track && (!own.disc || !tags.disc || own.disc === tags.disc);
  const isSameSong = Boolean(tags.track) && keyOf(songNameOf(own.title).name) === keyOf(songNameOf(tags.title).name);
  const isSameRelease = own.year === tags.year && own.trackCount === tags.trackCount;
  // A video's chapters count in their own way, and two videos' chapters have nothing to do with each other.
  const chapters = [claim.part, holder.provenance.part].filter(isChapter).length;
  if (chapters > 0) return chapters === 1 && (isSameSong || (isSameNumber && (claim.isListed || isListed(holder))));
  if (claim.isListed && isListed(holder)) return isSameNumber && isSameRelease;
  return isSameNumber && (isSameRelease || (isSameSong && isAboutAsLong(own, tags.trackCount)));
}

/** A track of the album's list goes before the album's recording, and that before any other upload. Of equals, the first stays. */
function beats(claim: Claim, holder: Holder): boolean {
  const { videoId, alsoVideoIds } = holder.provenance;
  const rightOf = (isOnList: boolean, isRecording: boolean): number => (isOnList ? 2 : Number(isRecording));
  const own = rightOf(claim.isListed, claim.videoId === claim.songId);
  const held = rightOf(isListed(holder), videoId === claim.songId || alsoVideoIds.length > 0);
  if (own !== held || !claim.saved) return own > held;
  const { modifiedAt, path } = claim.saved;
  return (modifiedAt - holder.track.modifiedAt || path.localeCompare(holder.track.path)) < 0;
}
