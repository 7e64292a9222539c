import { problemOf, TunekeepError } from '../../shared/errors';
import { formatPart, parsePart } from '../../shared/part';
import type { TrackResult } from '../../shared/tracks';
import { warning } from '../../shared/warnings';
import { alsoTags } from '../formats/provenance';
import { isReadOnly } from '../library/content';
import { plan, wantWhole } from '../library/plan';
import type { Track } from '../library/track';
import { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import { describe, placeOf } from './describe';
import { listedPlaceOf } from './listed-album';
import type { PlannedPiece } from './planning';
import { explicitFormat, type Recording } from './recording';
import { type SaveRequest, wantsWhole } from './request';
import { newTrackResult, oldTrackResult } from './results';
import { skipped } from './skipped';

/** The outcome of a piece for which nothing is downloaded: it is there already, or this is a dry run. */
export async function resultWithoutDownload(
  piece: PlannedPiece,
  request: SaveRequest,
  recording: Recording,
): Promise<TrackResult> {
  const { plan: planned } = piece;
  if (planned.action === 'upgrade') return oldTrackResult(planned.track, request, recording);
  if (planned.action === 'skip') {
    if (!request.dryRun) await knowUnderBothIds(planned.track, request);
    return skipped(request.videoId, planned.track, planned.warning);
  }
  const described = await describe(piece, request, recording);
  const path = await request.shownPaths.freePath(
    request.library.root,
    placeOf(described, request, recording),
    `${request.videoId} ${formatPart(piece.part)}`,
  );
  return newTrackResult(described, path, request, recording);
}

/** A video that is saved already has not failed, whatever has become of it on YouTube. */
export async function resultAfterFailure(error: unknown, request: SaveRequest): Promise<TrackResult> {
  const { videoId, library } = request;
  const mayBeKept =
    (wantsWhole(request) || request.onlyUpgrades) && error instanceof TunekeepError && !(error instanceof Blocked);
  const wanted = {
    ...wantWhole(videoId),
    part: parsePart(request.restore?.[0]?.part),
    onlyFormat: explicitFormat(request),
    listedOn: listedPlaceOf(request),
  };
  const planned = mayBeKept && (await plan(library, { ...wanted, copy: request.restore?.[0]?.copy }));
  if (!planned || planned.action === 'save') throw explainDiskError(error);
  return skipped(videoId, planned.track, warning('upgrade.failed', problemOf(error).message));
}

/** The album's recording may have been saved before its music video was ever asked for. */
async function knowUnderBothIds({ path, ours }: Track, { videoId, library }: SaveRequest): Promise<void> {
  if (!ours || ours.videoId === videoId || ours.alsoVideoIds.includes(videoId) || isReadOnly(path)) return;
  const { changeFile } = await import('../library/changes/change-file');
  await changeFile(library, {
    file: path,
    change: undefined,
    decide: ({ provenance }) => ({ custom: alsoTags([...new Set([...provenance.alsoVideoIds, videoId])]) }),
  });
}
