import { pickFields } from '../../shared/fields';
import { foldName } from '../../shared/text';
import { type Claim, contest, isListed, offAlbum, PLACE_FIELDS } from '../library/album-place';
import { isOursToChange } from '../library/authorship';
import type { Library } from '../library/library';
import { mayJoin } from '../library/listed-track';
import { readTrack, type SavedFile, type Track } from '../library/track';
import { type Found, propose } from './rules';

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
    // Nothing has a better right than a track of the album's list.
    if (!tags.track || isListed(file)) return found;

    const { videoId, part } = file.provenance;
    const isNew = [...changes, ...offers].includes('track');
    const { songId } = found;
    // Without a lookup nobody can tell which of two files is the album's recording, so each counts as the first.
    const saved = isNew ? undefined : { path: track.path, modifiedAt: songId ? track.modifiedAt : -Infinity };
    const claim: Claim = { videoId, part, tags, isListed: false, songId, saved };
    const isLost = (await contest(this.library, claim)).isLost || (await this.isForRecording(claim));
    const place = foldName([tags.albumArtist, tags.album, tags.year, tags.track, tags.trackCount].join('\n'));
    if (!isLost && !isNew) return found;
    if (!isLost && (this.given.get(place) ?? videoId) === videoId) {
      this.given.set(place, videoId);
      return { ...found, place };
    }
    const without = offAlbum(tags, !isOursToChange('album', file) && tags.album === file.tags.album);
    return {
      ...found,
      tags: { ...found.tags, ...pickFields(tags, PLACE_FIELDS), ...without },
      replaces: [...PLACE_FIELDS, ...(found.replaces ?? [])],
    };
  }

  /** The album's own recording is in the library too, and this tidy will put it there. */
  private async isForRecording({ videoId, songId, tags }: Claim): Promise<boolean> {
    const recording = songId && songId !== videoId ? await this.library.find(songId) : undefined;
    const { provenance, tags: its } = recording ? await readTrack(recording.path) : {};
    return Boolean(its && provenance && mayJoin({ tags: its, provenance }, tags));
  }
}
