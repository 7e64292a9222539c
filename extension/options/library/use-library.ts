import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../shared/errors';
import { ask, onEvent } from '../../bridge/client';

/** A long list's saves show as they come, but not each by itself. */
const SAVES_SHOWN_EVERY_MS = 1000;
const NO_ROWS = { text: '', offset: 0, limit: 0 };

export interface LibraryState {
  /** Rises whenever the lists are to be read again. */
  edition: number;
  counts?: { tracks: number; guesses: number; removed: number };
  problem?: Problem;
  refresh(): void;
}

/** The library's counts. It refreshes after a save, and looks for other programs' changes when the user comes back. */
export function useLibrary(): LibraryState {
  const [edition, setEdition] = useState(0);
  const [state, setState] = useState<Pick<LibraryState, 'counts' | 'problem'>>({});
  const refresh = (): void => setEdition((before) => before + 1);

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refreshSoon = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        refresh();
      }, SAVES_SHOWN_EVERY_MS);
    };
    const scan = (): void => void ask('scan-library', {}).then(refresh);
    scan();
    addEventListener('focus', scan);
    const stopListening = onEvent((event) => {
      if (event.name === 'finished') refresh();
      if (event.name === 'changed' && event.jobs.some(({ inList, state }) => inList && state === 'saved'))
        refreshSoon();
    });
    return () => {
      clearTimeout(timer);
      removeEventListener('focus', scan);
      stopListening();
    };
  }, []);

  useEffect(() => {
    let isLatest = true;
    const tracks = ask('search-library', { ...NO_ROWS, order: 'newest', onlyGuesses: false });
    void Promise.all([tracks, ask('search-removed', NO_ROWS)]).then(([{ result, error }, removed]) => {
      if (isLatest)
        setState({ counts: result && { ...result.counts, removed: removed.result?.total ?? 0 }, problem: error });
    });
    return () => {
      isLatest = false;
    };
  }, [edition]);
  return { ...state, edition, refresh };
}
