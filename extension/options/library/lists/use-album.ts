import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import {
  type AlbumListing,
  type LibraryQuery,
  type LibraryTrack,
  type ListedTrack,
  MAX_TRACKS,
} from '../../../../shared/protocol/library';
import type { Outcome } from '../../../../shared/protocol/messages';
import { ask, onEvent } from '../../../bridge/client';
import { failureText } from '../../../ui/wording';

export type AlbumRow = LibraryTrack | ListedTrack;

export const isSaved = (row: AlbumRow): row is LibraryTrack => 'path' in row;

export interface Missing {
  /** Undefined until YouTube Music has been asked. */
  found?: AlbumListing;
  isLooking: boolean;
  /** The numbers of those that are being saved. */
  saving: number[];
  problem?: Problem;
  look(): Promise<void>;
  save(tracks: ListedTrack[]): Promise<void>;
}

/** What an album lacks, and saving it. */
export function useMissing(albumKey: string): Missing {
  const [state, setState] = useState<Pick<Missing, 'found' | 'isLooking'>>({ isLooking: false });
  const [problem, setProblem] = useState<Problem>();
  const [runs, setRuns] = useState<Record<string, number[]>>({});

  useEffect(() => {
    const noteIfEnded = async (runId: string): Promise<void> => {
      const run = (await ask('run', { runId })).result?.run;
      if (run && run.state !== 'done') return;
      setRuns(({ [runId]: _, ...others }) => others);
      const [first] = run?.failures ?? [];
      if (first) setProblem({ ...first.problem, message: (run?.failures ?? []).map(failureText).join(' ') });
    };
    const lookAtRuns = (): void => Object.keys(runs).forEach(noteIfEnded);
    lookAtRuns();
    return onEvent(({ name }) => name === 'finished' && lookAtRuns());
  }, [runs]);

  return {
    ...state,
    problem,
    saving: Object.values(runs).flat(),
    look: async () => {
      setState({ isLooking: true });
      const { result, error } = await ask('album-listing', { key: albumKey });
      setState({ found: result, isLooking: false });
      setProblem(error);
    },
    save: async (tracks) => {
      const items = tracks.map(({ position }) => position).join(',');
      const { result, error } = await ask('save', { link: state.found?.link ?? '', options: { items } });
      setProblem(error);
      if (result) setRuns((before) => ({ ...before, [result.runId]: tracks.map(({ track }) => track) }));
    },
  };
}

/** All of an album's tracks, with those that it lacks in their places. */
export async function albumRows(
  query: Omit<LibraryQuery, 'offset' | 'limit'>,
  listed: ListedTrack[],
): Promise<Outcome<AlbumRow[]>> {
  const rows: AlbumRow[] = [];
  for (let total = 1; rows.length < total; ) {
    const { result, error } = await ask('search-library', { ...query, offset: rows.length, limit: MAX_TRACKS });
    if (error) return { error };
    rows.push(...result.rows);
    total = result.total;
  }
  if (rows.length === 0) return { result: rows };
  for (const lacking of listed.filter(({ track }) => !rows.some((row) => row.track === track))) {
    const next = rows.findIndex(({ track = Infinity }) => track > lacking.track);
    rows.splice(next < 0 ? rows.length : next, 0, lacking);
  }
  return { result: rows };
}
