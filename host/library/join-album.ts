import { randomUUID } from 'node:crypto';
import { pickFields } from '../../shared/fields';
import { type Filing, usedBy } from '../../shared/filing';
import { foldName } from '../../shared/text';
import type { Edition } from '../../shared/tracks';
import { type Warning, warning } from '../../shared/warnings';
import { editionTags, filingTags } from '../formats/provenance';
import type { TrackMetadata } from '../metadata/track-metadata';
import { type Claim, contest, isListed, PLACE_FIELDS } from './album-place';
import { changeUnderLock, type Edit, previewChange } from './changes/change-file';
import type { Change } from './changes/step';
import { assertNotReadOnly, isReadOnly } from './content';
import { freePlace } from './leave-album';
import type { Library } from './library';
import { holdsPlace, mayJoin } from './listed-track';
import type { ShownPaths } from './placing';
import { readTrack, type SavedFile, type Track } from './track';

export interface Joining {
  listed: TrackMetadata;
  edition?: Edition;
  listing?: Filing;
  pattern: string;
}

export interface Joined {
  path: string;
  hasJoined: boolean;
  warnings: Warning[];
}

/** What saving its album means for a track that is saved already. */
type Outlook = { action: 'join' | 'confirm'; claim: Claim } | { action: 'leave-be'; warning?: Warning };

/** A track that was saved on its own takes its place when its album is saved. One that is there makes sure of it. */
export async function joinAlbum(
  library: Library,
  track: Track,
  { change, ...joining }: Joining & { change: Change },
): Promise<Joined> {
  const outlook = await outlookFor(library, track, joining);
  if (outlook.action === 'leave-be') return unchanged(track, outlook.warning);
  const hasJoined = outlook.action === 'join';
  if (hasJoined) assertNotReadOnly(library, track.path);
  return library.withLock(async (locked) => {
    const freed = await freePlace(locked, await contest(library, outlook.claim), { change, pattern: joining.pattern });
    const { path, warnings } = await changeUnderLock(locked, {
      file: track.path,
      change: hasJoined ? change : undefined,
      stepId: randomUUID(),
      decide: (file) => (hasJoined ? editFor(file, joining) : noteFor(file, track, joining)),
    });
    return { path, hasJoined, warnings: [...freed, ...warnings] };
  });
}

/** What `joinAlbum` would do. */
export async function previewJoin(
  library: Library,
  track: Track,
  joining: Joining,
  shownPaths: ShownPaths,
): Promise<Joined> {
  const outlook = await outlookFor(library, track, joining);
  if (outlook.action !== 'join') return unchanged(track, outlook.action === 'leave-be' ? outlook.warning : undefined);
  const shown = await previewChange(
    library,
    { file: track.path, decide: (file) => editFor(file, joining) },
    shownPaths,
  );
  return shown ? { ...shown, hasJoined: true } : unchanged(track);
}

function unchanged({ path }: Track, reason?: Warning): Joined {
  return { path, hasJoined: false, warnings: reason ? [reason] : [] };
}

async function outlookFor(library: Library, track: Track, { listed }: Joining): Promise<Outlook> {
  const { tags, provenance } = await readTrack(track.path);
  if (!provenance) return { action: 'leave-be' };
  const file = { tags, provenance };
  const claim = { videoId: provenance.videoId, part: provenance.part, tags: listed, isListed: true };
  const { isLost, leaving } = await contest(library, claim);
  if (mayJoin(file, listed)) {
    const taken = warning('album.place-taken', listed.track ?? 0, listed.album);
    return isLost ? { action: 'leave-be', warning: taken } : { action: 'join', claim };
  }
  const isNamed = foldName(tags.album) === foldName(listed.album);
  if (!holdsPlace(file, listed))
    return { action: 'leave-be', warning: isNamed ? undefined : warning('album.not-joined') };
  return isNamed && (leaving.length > 0 || !isListed(file)) ? { action: 'confirm', claim } : { action: 'leave-be' };
}

function editFor(file: SavedFile, { listed, edition = 'unknown', listing = {}, pattern }: Joining): Edit | undefined {
  const values = pickFields(listed, listed.year ? [...PLACE_FIELDS, 'year'] : PLACE_FIELDS);
  const filing = file.provenance.filing?.playlist ? {} : usedBy(pattern, listing);
  const custom = { ...editionTags(edition), ...filingTags(filing) };
  return mayJoin(file, listed) ? { values, custom, pattern } : undefined;
}

/** A file that a lookup put in its place learns that the album's list agrees. */
function noteFor(file: SavedFile, { path }: Track, { edition = 'unknown' }: Joining): Edit | undefined {
  return isListed(file) || isReadOnly(path) ? undefined : { custom: editionTags(edition) };
}
