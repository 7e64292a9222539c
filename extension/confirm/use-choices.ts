import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { type Choice, MAX_CHOICES } from '../../shared/protocol/choices';
import { searchForm } from '../../shared/search';
import { ask } from '../bridge/client';

const POLL_MS = 400;

export interface ListedTrack extends Choice {
  position: number;
  /** Title and channel, in search form. */
  text: string;
}

export interface Listing {
  tracks: ListedTrack[];
  isListed: boolean;
  paceSeconds: number;
  problem?: Problem;
}

/** Every track of a waiting run. They are held here, so that searching and ticking ask nothing of the host. */
export function useChoices(runId: string): Listing & { retry(): void } {
  const [listing, setListing] = useState<Listing>({ tracks: [], isListed: false, paceSeconds: 0 });
  const read = async (known: Listing): Promise<void> => {
    const offset = known.tracks.length;
    const { result, error } = await ask('choices', { runId, offset, limit: MAX_CHOICES });
    if (error) return setListing({ ...known, problem: error });
    const added = result.rows.map((row, index) => ({
      ...row,
      position: offset + index,
      text: searchForm(`${row.title}\n${row.channel ?? ''}`),
    }));
    const tracks = added.length ? known.tracks.concat(added) : known.tracks;
    const hasMore = added.length > 0 && tracks.length < result.total;
    const next = { tracks, isListed: result.isListed && !hasMore, paceSeconds: result.paceSeconds };
    setListing(next);
    if (hasMore) void read(next);
    else if (!next.isListed) setTimeout(() => void read(next), POLL_MS);
  };
  useEffect(() => void read(listing), [runId]);
  const retry = (): void => {
    setListing({ ...listing, problem: undefined });
    void read(listing);
  };
  return { ...listing, retry };
}
