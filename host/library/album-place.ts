import { isChapter, type Part } from '../../shared/part';
import { foldName } from '../../shared/text';
import { songNameOf } from '../metadata/match/song-name';
import { keyOf } from '../metadata/match/spelling';
import { mainArtistOf, type TrackMetadata, UNKNOWN_ALBUM } from '../metadata/track-metadata';
import { isOursToChange } from './authorship';
import { isReadOnly } from './content';
import type { Library } from './library';
import { readTrack, type SavedFile, type Track } from './track';

/** One file holds each place on an album. */

/** How good a file's right to a place is, from the weakest. */
export const RIGHTS = ['other-upload', 'album-recording', 'listed'] as const;
export type Right = (typeof RIGHTS)[number];

export interface Claim {
  videoId: string;
  part: Part;
  tags: TrackMetadata;
  right: Right;
  /** The album's recording of the song, if a lookup has named it. */
  songId?: string;
  /** For a file that is in the library already. */
  saved?: Pick<Track, 'path' | 'modifiedAt'>;
}

export interface Contest {
  /** Another file has the better right. */
  isLost: boolean;
  /** Otherwise, the files that have to leave the album, and those that should but are not ours to change. */
  leaving: Track[];
  staying: Track[];
}

export function isListed({ provenance }: Pick<SavedFile, 'provenance'>): boolean {
  return Boolean(provenance.edition) || provenance.namesFrom === 'album';
}

/** Our files on an album of this name and artist, as they were read. */
export async function filesOnAlbum(
  library: Library,
  { album, albumArtist }: Pick<TrackMetadata, 'album' | 'albumArtist'>,
): Promise<(SavedFile & { track: Track })[]> {
  const files: (SavedFile & { track: Track })[] = [];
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
  const canLeave = (file: (typeof holders)[number]): boolean =>
    isOursToChange('track', file) && !isReadOnly(file.track.path);
  const isLost = holders.some((file) => !beats(claim, file) || (!canLeave(file) && claim.right !== 'listed'));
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

/** An artist may have two albums of one name, and a video's chapters may count in their own way. */
function isSamePlace({ tags: own, part }: Claim, { tags, provenance }: SavedFile): boolean {
  if (own.track !== tags.track || (own.disc ?? 1) !== (tags.disc ?? 1)) return false;
  if (foldName(own.album) !== foldName(tags.album)) return false;
  if (keyOf(songNameOf(own.title).name) === keyOf(songNameOf(tags.title).name)) return true;
  return own.year === tags.year && own.trackCount === tags.trackCount && ![part, provenance.part].some(isChapter);
}

/** Of equals, the first stays. But the album's latest list knows best. */
function beats({ right, songId, saved }: Claim, holder: SavedFile & { track: Track }): boolean {
  const { videoId, alsoVideoIds } = holder.provenance;
  const isRecording = videoId === songId || alsoVideoIds.length > 0;
  const held: Right = isListed(holder) ? 'listed' : isRecording ? 'album-recording' : 'other-upload';
  if (right !== held) return RIGHTS.indexOf(right) > RIGHTS.indexOf(held);
  if (!saved) return right === 'listed';
  const isOlder = (saved.modifiedAt - holder.track.modifiedAt || saved.path.localeCompare(holder.track.path)) < 0;
  return right === 'listed' ? !isOlder : isOlder;
}
