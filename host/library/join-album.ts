import { randomUUID } from 'node:crypto';
import { type MainField, pickFields } from '../../shared/fields';
import type { Edition } from '../../shared/tracks';
import { editionTags } from '../formats/provenance';
import type { TrackMetadata } from '../metadata/track-metadata';
import { contest } from './album-place';
import { type Changed, changeUnderLock, type Edit, previewChange } from './changes/change-file';
import type { Change } from './changes/step';
import { assertNotReadOnly } from './content';
import { freePlace } from './leave-album';
import type { Library } from './library';
import { mayJoin } from './listed-track';
import type { ShownPaths } from './placing';
import { readTrack, type SavedFile, type Track } from './track';

export interface Joining {
  listed: TrackMetadata;
  edition?: Edition;
  pattern: string;
}

/** A track that was saved on its own takes its place when its album is saved. One on another album stays there. */
export async function joinAlbum(
  library: Library,
  track: Track,
  { change, ...joining }: Joining & { change: Change },
): Promise<Changed | undefined> {
  if (!track.ours || !(await isWorthOpening(track, joining))) return undefined;
  const claim = { ...track.ours, tags: joining.listed, right: 'listed' as const };
  return library.withLock(async (locked) => {
    const decide = (file: SavedFile): Edit | undefined => editFor(file, joining);
    assertNotReadOnly(library, track.path);
    const freed = await freePlace(locked, await contest(library, claim), { change, pattern: joining.pattern });
    const changed = await changeUnderLock(locked, { file: track.path, change, stepId: randomUUID(), decide });
    return changed.step && { ...changed, warnings: [...freed, ...changed.warnings] };
  });
}

/** What `joinAlbum` would do. */
export async function previewJoin(
  library: Library,
  track: Track,
  joining: Joining,
  shownPaths: ShownPaths,
): Promise<Changed | undefined> {
  if (!(await isWorthOpening(track, joining))) return undefined;
  return previewChange(library, { file: track.path, decide: (file) => editFor(file, joining) }, shownPaths);
}

async function isWorthOpening(track: Track, { listed }: Joining): Promise<boolean> {
  const { tags, provenance } = await readTrack(track.path);
  return Boolean(provenance && mayJoin({ tags, provenance }, listed));
}

function editFor(file: SavedFile, { listed, edition = 'unknown', pattern }: Joining): Edit | undefined {
  const fields: MainField[] = ['album', 'albumArtist', 'track'];
  const values = pickFields(listed, listed.year ? [...fields, 'year'] : fields);
  return mayJoin(file, listed) ? { values, custom: editionTags(edition), pattern } : undefined;
}
