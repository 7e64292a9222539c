import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { linkTo } from '../../shared/links';
import { ASK_ABOVE_UNSEEN } from '../../shared/pacing';
import type { Outcome } from '../../shared/protocol/messages';
import type { MusicResults } from '../../shared/protocol/search';
import type { RunView } from '../../shared/protocol/views';
import { ask, onEvent } from '../bridge/client';
import { ResultList } from '../search/result-list';
import { albumLook, songLook } from '../search/result-look';
import type { Search } from '../search/use-search';
import type { RowLook } from '../ui/row';
import { t } from '../ui/text';
import { tally } from '../ui/wording';

/** The best of each kind are in view without scrolling. */
const [TOP_SONGS, TOP_ALBUMS] = [4, 2];

export interface Saves {
  start(id: string, asking: Promise<Outcome<{ runId: string }>>): Promise<Problem | undefined>;
  /** Undefined for a result that has not been clicked. */
  stateOf(id: string): { text: string; problem?: Problem } | undefined;
}

/** What becomes of the results that are clicked. */
export function useSaves(): Saves {
  const [runIds, setRunIds] = useState<Record<string, string>>({});
  const [finished, setFinished] = useState<Record<string, RunView>>({});
  useEffect(
    () =>
      onEvent((event) => event.name === 'finished' && setFinished((all) => ({ ...all, [event.run.runId]: event.run }))),
    [],
  );
  return {
    start: async (id, asking) => {
      const { result, error } = await asking;
      if (result) setRunIds((all) => ({ ...all, [id]: result.runId }));
      return error;
    },
    stateOf: (id) => {
      const runId = runIds[id];
      const run = finished[runId ?? ''];
      if (!run) return runId ? { text: t('inQueue') } : undefined;
      const outcome = run.failed ? 'notSaved' : run.saved ? 'saved' : run.skipped ? 'alreadySaved' : 'cancelled';
      return {
        text: run.isList && run.saved + run.skipped > 0 && run.failed ? tally(run) : t(outcome),
        problem: run.problem,
      };
    },
  };
}

/** Songs and albums, each of which a click saves. */
export function Results({ search, saves, height }: { search: Search; saves: Saves; height: number }): JSX.Element {
  const results = search.outcome?.result;
  return (
    <>
      {results?.albumProblem && (
        <p class="banner" role="status" title={results.albumProblem.message}>
          {t('noAlbums')}
        </p>
      )}
      <ResultList search={search} looks={results && looksOf(results, saves)} height={height} />
    </>
  );
}

function looksOf({ songs, albums }: MusicResults, { start, stateOf }: Saves): RowLook[] {
  const withFailure = (look: RowLook): RowLook => {
    const { text, problem } = stateOf(look.key) ?? {};
    return problem ? { ...look, details: [text, problem.message], isProblem: true } : look;
  };
  const ofSongs = songs.map(({ song, isSaved }): RowLook => {
    const look = songLook(song, stateOf(song.id)?.text ?? (isSaved && t('alreadySaved')));
    const save = (): Promise<Problem | undefined> => start(song.id, ask('save-song', { song }));
    if (!isSaved) return { ...look, choose: save };
    // The library may have it from another video, and this one would be a second file.
    return { ...look, choose: async () => undefined, actions: [{ icon: 'download', label: 'saveAnyway', run: save }] };
  });
  const ofAlbums = albums.map(({ album, savedTracks }) => ({
    ...albumLook(album, stateOf(album.id)?.text ?? (savedTracks > 0 && t('savedCount', savedTracks))),
    choose: () =>
      start(album.id, ask('save', { link: linkTo({ kind: 'album', id: album.id }), askAbove: ASK_ABOVE_UNSEEN })),
  }));
  return [...ofSongs.splice(0, TOP_SONGS), ...ofAlbums.splice(0, TOP_ALBUMS), ...ofSongs, ...ofAlbums].map(withFailure);
}
