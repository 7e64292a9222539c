import { type MainField, pickFields } from '../../shared/fields';
import { foldName } from '../../shared/text';
import { type Claim, contest, isListed, offAlbum } from '../library/album-place';
import { isOursToChange } from '../library/authorship';
import type { Library } from '../library/library';
import { mayJoin } from '../library/listed-track';
import { readTrack, type SavedFile, type Track } from '../library/track';
import { type Found, propose } from './rules';

const OF_THE_PLACE: MainField[] = ['album', 'albumArtist', 'track'];

/** Sees to it that a plan leaves one file in each place on an album. */
export class Places {
  /** `given` are the places that the plan gives to files that have none yet, with their videos. */
  constructor(
    private readonly library: Library,
    private readonly given: Map<string, string>,
  ) {}

  /** What was found, without the album if another file has the better right to that place. */
  async settle(track: Track, file: SavedFile, found: Found): Promise<Found> {
    const { changes, offers } = propose(file, found);
    const tags = { ...file.tags, ...pickFields(found.tags, [...changes, ...offers]) };
    if (!tags.track) return found;

    const { videoId, part } = file.provenance;
    const isNew = [...changes, ...offers].includes('track');
    const right = isListed(file) ? 'listed' : found.songId === videoId ? 'album-recording' : 'other-upload';
    const claim: Claim = { videoId, part, tags, right, songId: found.songId, saved: isNew ? undefined : track };
    const isLost = (await contest(this.library, claim)).isLost || (await this.isForRecording(claim));
    const place = foldName([tags.albumArtist, tags.album, tags.track].join('\n'));
    if (!isLost && !isNew) return found;
    if (!isLost && (this.given.get(place) ?? videoId) === videoId) {
      this.given.set(place, videoId);
      return { ...found, place };
    }
    const without = offAlbum(tags, !isOursToChange('album', file) && tags.album === file.tags.album);
    return {
      ...found,
      tags: { ...found.tags, ...pickFields(tags, OF_THE_PLACE), ...without },
      replaces: [...OF_THE_PLACE, ...(found.replaces ?? [])],
    };
  }

  /** The album's own recording is in the library too, and this tidy will put it there. */
  private async isForRecording({ right, songId, tags }: Claim): Promise<boolean> {
    const recording = right === 'other-upload' && songId ? await this.library.find(songId) : undefined;
    const { provenance, tags: its } = recording ? await readTrack(recording.path) : {};
    return Boolean(its && provenance && mayJoin({ tags: its, provenance }, tags));
  }
}
