import { hasCode } from '../../shared/errors';
import { isSamePart, parsePart } from '../../shared/part';
import type { ListItem, TrackResult } from '../../shared/tracks';
import { warned, warning } from '../../shared/warnings';
import { segmentsByPattern } from '../library/filing';
import type { Library } from '../library/library';
import { plan, wantWhole } from '../library/plan';
import type { Track } from '../library/track';
import { type Naming, namesOf } from '../metadata/names';
import { UNKNOWN_ARTIST } from '../metadata/track-metadata';
import { listedPlaceOf } from './listed-album';
import { type SaveRequest, wantsWhole } from './request';
import { skipped } from './skipped';

/** The file, ours or another tool's, that the library has for a video as a list shows it. */
export async function fileFor(library: Library, naming: Naming): Promise<Track | undefined> {
  const { videoId, item } = naming;
  // Working out the names is the slow part, and our own files need none.
  const listedOn = listedPlaceOf(naming);
  const ours = listedOn ? undefined : await library.find(videoId);
  if (ours) return ours;
  const seconds = item?.refusal ? undefined : item?.seconds;
  if (!seconds && !listedOn) return undefined;
  const planned = await plan(library, { ...wantWhole(videoId, [namesOf(naming)], seconds), listedOn });
  return planned.action === 'save' ? undefined : planned.track;
}

/** What a list's page and the library can settle between them, without a request to YouTube. */
export async function settleFromList(request: SaveRequest): Promise<TrackResult | undefined> {
  const { videoId, item, options, library, dryRun, restore } = request;
  if (!request.isOneOfMany) return undefined;
  if (restore) return settleRestored(request);

  const track = wantsWhole(request) ? await fileFor(library, request) : undefined;
  const mayImprove = track?.ours && !item?.refusal && (options.upgrade || track.ours.isFallback);
  const settled = track && (item?.album ? await joinedToAlbum(track, request) : skipped(videoId, track));
  if (settled && !mayImprove) return settled;
  if (item?.refusal) {
    const { title, refusal: reason } = item;
    return { videoId, status: 'skipped', title, reason, ...warned([warning('list.item-refused', reason.message)]) };
  }
  return item && dryRun ? plannedFromList(item, track, request) : undefined;
}

async function settleRestored({
  videoId,
  library,
  restore = [],
  options,
}: SaveRequest): Promise<TrackResult | undefined> {
  const [only, ...others] = restore;
  if (!only || others.length || options.upgrade) return undefined;
  const extension = only.file.replace(/.*\./, '.').toLowerCase();
  const isIt = ({ ours, path }: Track): boolean =>
    isSamePart(ours?.part, parsePart(only.part)) && path.toLowerCase().endsWith(extension);
  const tracks = (await library.tracksOf(videoId)).filter(isIt);
  const track = tracks.find(({ path }) => library.nameOf(path) === only.file) ?? tracks[(only.copy ?? 1) - 1];
  return track && skipped(videoId, track);
}

async function joinedToAlbum(track: Track, request: SaveRequest): Promise<TrackResult> {
  const { videoId, library, settings, change, dryRun, shownPaths } = request;
  const { joinAlbum, previewJoin } = await import('../library/join-album');
  try {
    const joining = {
      listed: namesOf(request),
      edition: request.item?.album?.edition,
      listing: request.listing,
      pattern: settings.pathPattern,
    };
    const joined = await (dryRun
      ? previewJoin(library, track, joining, shownPaths)
      : joinAlbum(library, track, { ...joining, change }));
    const result = { ...skipped(videoId, { ...track, path: joined.path }), ...warned(joined.warnings) };
    return joined.hasJoined ? { ...result, album: joining.listed.album, joinsAlbum: true } : result;
  } catch (error) {
    if (!hasCode(error, 'file.read-only')) throw error;
    return skipped(videoId, track, warning('file.read-only'));
  }
}

async function plannedFromList(
  { videoId }: ListItem,
  track: Track | undefined,
  request: SaveRequest,
): Promise<TrackResult> {
  const { library, settings, subfolders, options } = request;
  const metadata = namesOf(request);
  const { artist, title, namesFrom } = metadata;
  // A page that does not name the channel cannot tell where the track will go.
  if (artist === UNKNOWN_ARTIST) return { videoId, status: 'planned', title, warnings: [] };
  const segments = [
    ...subfolders,
    ...segmentsByPattern(settings.pathPattern, videoId, { ...metadata, ...request.listing }),
  ];
  const place = { segments, videoId, extension: options.format ?? settings.format };
  const path = track?.path ?? (await request.shownPaths.freePath(library.root, place, `${videoId} `));
  return { videoId, status: 'planned', artist, title, namesFrom, path, warnings: [] };
}
