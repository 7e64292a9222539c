import type { TrackResult } from '../../shared/tracks';
import { freePath } from '../library/placing';
import type { Track } from '../library/track';
import { factsOfItem, UNKNOWN_ARTIST } from './facts';
import { placeFor } from './filing';
import { type SaveRequest, wantsWhole } from './request';

export function skipped(videoId: string, { artist, title, path, ours }: Track, warnings: string[] = []): TrackResult {
  return {
    videoId,
    status: 'skipped',
    artist,
    title,
    path,
    source: ours && { itag: ours.itag, kbps: ours.kbps },
    warnings,
  };
}

/** What a list's page and the library can settle between them, without a request to YouTube. */
export async function settleFromList(request: SaveRequest): Promise<TrackResult | undefined> {
  const { videoId, item, options, library, dryRun } = request;
  if (!request.isOneOfMany) return undefined;
  const isWhole = wantsWhole(options);
  const ours = isWhole ? await library.find(videoId) : undefined;
  const mayImprove = !item?.refusal && (options.upgrade || ours?.ours?.isFallback);
  if (ours && !mayImprove) return skipped(videoId, ours);
  if (!item) return undefined;
  if (item.refusal)
    return { videoId, status: 'skipped', title: item.title, reason: item.refusal, warnings: [item.refusal.message] };

  const facts = factsOfItem(request);
  const { artist, title } = facts;
  const foreign = isWhole && !ours && item.seconds && (await library.findForeign([facts], item.seconds));
  if (foreign) return skipped(videoId, foreign);
  if (!dryRun) return undefined;

  // A page that does not name the channel cannot tell where the track will go.
  if (artist === UNKNOWN_ARTIST) return { videoId, status: 'planned', title, warnings: [] };
  return {
    videoId,
    status: 'planned',
    artist,
    title,
    path: ours?.path ?? (await freePath(library.root, placeFor(request, facts))),
    warnings: [],
  };
}
