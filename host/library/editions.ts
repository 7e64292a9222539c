import { foldName } from '../../shared/text';
import type { Edition } from '../../shared/tracks';
import type { TrackMetadata } from '../metadata/track-metadata';
import { filesOnAlbum, isListed } from './album-place';
import type { Library } from './library';
import type { SavedFile } from './track';

const NOTES = { explicit: ' (Explicit)', clean: ' (Clean)' };

export interface ListedEdition extends Pick<TrackMetadata, 'album' | 'albumArtist' | 'year' | 'trackCount'> {
  edition: Edition;
  /** All that the list names, if it is known. */
  videoIds?: string[];
}

/** The clean and the explicit edition of an album have one name on YouTube, and need two in a library. */
export class EditionNames {
  /** Which edition has the plain name, for albums whose first files may still be on their way. */
  private readonly plain = new Map<string, Edition>();

  /** The second edition to come says which one it is. */
  async nameOf(library: Library, listed: ListedEdition): Promise<string> {
    const { album, albumArtist, year, trackCount, edition } = listed;
    if (edition === 'unknown') return album;
    const noted = album + NOTES[edition];
    const isLike = ({ tags }: SavedFile): boolean => tags.year === year && tags.trackCount === trackCount;
    const filesOn = async (name: string): Promise<SavedFile[]> =>
      (await filesOnAlbum(library, { album: name, albumArtist })).filter(isLike);
    if ((await filesOn(noted)).length > 0) return noted;
    const plain = await filesOn(album);
    // Release 1.1.0 saved both editions under the one name.
    const saved = plain.map(({ provenance }) => provenance.videoId);
    if (listed.videoIds?.every((videoId) => saved.includes(videoId))) return album;
    if (plain.some((file) => isOtherEdition(file, listed))) return noted;

    const key = foldName([library.root, album, albumArtist, year, trackCount].join('\n'));
    this.plain.set(key, this.plain.get(key) ?? edition);
    return this.plain.get(key) === edition ? album : noted;
  }
}

/** A file that does not know its edition shows it by a video that this list lacks. */
function isOtherEdition(file: SavedFile, { edition, videoIds }: ListedEdition): boolean {
  const { edition: own = 'unknown', videoId } = file.provenance;
  if (own !== 'unknown') return own !== edition;
  return isListed(file) && videoIds !== undefined && !videoIds.includes(videoId);
}
