import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { FORMAT_LABELS, type FormatName } from '../../../shared/formats';
import { linkTo } from '../../../shared/links';
import {
  type LibraryTrack,
  TRACK_ORDERS,
  type TrackCorrection,
  type TrackOrder,
} from '../../../shared/protocol/library';
import { ask, onEvent } from '../../bridge/client';
import type { RowAction, RowLook } from '../../ui/row';
import { RowList } from '../../ui/row-list';
import { SearchField } from '../../ui/search-field';
import { type TextKey, t } from '../../ui/text';
import { useRows } from '../../ui/use-rows';
import { useSelection } from '../../ui/use-selection';
import { isolated } from '../../ui/wording';
import { useFeedback } from '../section';
import { CollectionActions } from './collection-actions';
import { DriveAway } from './drive-away';
import './library.css';
import { NamesForm } from './names-form';
import { SelectionBar } from './selection-bar';
import { useCorrections } from './use-corrections';

/** Only our own files can be selected and changed. */
const idOf = ({ path, videoId }: LibraryTrack): string | undefined => (videoId ? path : undefined);

/** Other tools' files come in more formats than ours. */
function formatLabelOf(path: string): string {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  return FORMAT_LABELS[extension.toLowerCase() as FormatName] ?? extension.toUpperCase();
}

/** Refreshes after a save, and looks for other programs' changes whenever the user comes back to the page. */
function useLibraryChanges(refresh: () => void): void {
  useEffect(() => {
    const scan = (): void => void ask('scan-library', {}).then(refresh);
    scan();
    addEventListener('focus', scan);
    const stopListening = onEvent(({ name }) => name === 'finished' && refresh());
    return () => {
      removeEventListener('focus', scan);
      stopListening();
    };
  }, []);
}

export function LibraryPage({ checkStatus }: { checkStatus(): void }): JSX.Element {
  const [query, setQuery] = useState({ text: '', order: 'newest' as TrackOrder, onlyGuesses: false });
  const [editedPath, setEditedPath] = useState<string>();
  const subject = JSON.stringify(query);
  const rows = useRows(subject, (range) => ask('search-library', { ...query, ...range }));
  const selection = useSelection(rows, idOf);
  const feedback = useFeedback();
  const corrections = useCorrections((paths) => {
    selection.remove(paths);
    rows.refresh();
  });
  useLibraryChanges(rows.refresh);
  // A correction must never reach a selected track that the search has since hidden.
  useLayoutEffect(() => selection.setAll(false), [subject]);

  const lookOf = (track: LibraryTrack, position: number): RowLook => {
    const { path, artist, title, album, videoId, part, isGuess } = track;
    const { reason, other } = (query.onlyGuesses && track.doubt) || {};
    const correct = (correction: TrackCorrection): void =>
      void feedback.run(async () => {
        const problem = await corrections.correctOne(path, correction);
        if (problem) return problem;
        setEditedPath((edited) => (edited === path ? undefined : edited));
        // Its new names can take the track out of view.
        const names = correction.swap
          ? { artist: title, title: artist }
          : { artist: correction.artist ?? artist, title: correction.title ?? title };
        return t('correctedTo', isolated(names.artist), isolated(names.title));
      });
    const reveal: RowAction = {
      icon: 'folder',
      label: 'showInFolder',
      run: async () => (await ask('reveal-track', { path })).error,
    };
    const actionsFor = (id: string): RowAction[] => [
      ...(isGuess ? [{ icon: 'check', label: 'namesRight', run: () => correct({}) } as const] : []),
      { icon: 'edit', label: 'editTags', run: () => setEditedPath(path) },
      { icon: 'swap', label: 'swapNames', run: () => correct({ swap: true }) },
      { icon: 'open', label: 'openVideo', run: () => void browser.tabs.create({ url: linkTo({ kind: 'video', id }) }) },
      reveal,
    ];
    return {
      key: path,
      name: title,
      videoId,
      icon: 'note',
      details: [
        artist,
        album,
        part && t(`part_${part}`),
        formatLabelOf(path),
        isGuess && !query.onlyGuesses && t('guessed'),
        !videoId && t('foreign'),
      ],
      note: reason && t(`doubt_${reason.replace('-', '_')}` as TextKey),
      offer: other && { text: t('useOther', isolated(other.artist), isolated(other.title)), run: () => correct(other) },
      box: selection.boxOf(idOf(track), position),
      actions: videoId ? actionsFor(videoId) : [reveal],
      editor:
        path === editedPath ? (
          <NamesForm track={track} onSubmit={correct} onClose={() => setEditedPath(undefined)} />
        ) : undefined,
    };
  };
  const { total = 0, counts = { tracks: 0, guesses: 0 } } = rows.page ?? {};
  const isSearch = Boolean(query.text.trim());
  const lookAgain = (): void => {
    rows.refresh();
    checkStatus();
  };
  if (rows.problem?.offer === 'start-afresh') return <DriveAway onChange={lookAgain} />;

  return (
    <>
      <h2 class="unseen">{t('library')}</h2>
      <div class="line wraps library-tools">
        <div class="views">
          {[false, true].map((onlyGuesses) => (
            <button
              key={String(onlyGuesses)}
              type="button"
              class="button"
              aria-pressed={query.onlyGuesses === onlyGuesses}
              onClick={() => setQuery({ ...query, onlyGuesses })}
            >
              {onlyGuesses ? t('checkThese', counts.guesses) : t('allTracks', counts.tracks)}
            </button>
          ))}
        </div>
        <SearchField label={t('searchLibrary')} text={query.text} onText={(text) => setQuery({ ...query, text })} />
        <select
          aria-label={t('sortBy')}
          value={query.order}
          onChange={(event) => setQuery({ ...query, order: event.currentTarget.value as TrackOrder })}
        >
          {TRACK_ORDERS.map((order) => (
            <option key={order} value={order}>
              {t(`order_${order}`)}
            </option>
          ))}
        </select>
      </div>
      <div class="card list-card">
        {(total > 0 || corrections.progress) && (
          <SelectionBar
            selection={selection}
            corrections={corrections}
            hint={isSearch ? t('found', total) : query.onlyGuesses ? t('guessesHint') : ''}
            onCorrect={(correction) => feedback.run(() => corrections.correctMany([...selection.ids], correction))}
          />
        )}
        <RowList
          key={subject}
          rows={rows}
          lookOf={lookOf}
          lines={query.onlyGuesses ? 4 : 1}
          label={t('tracks')}
          emptyText={t(isSearch ? 'noMatch' : query.onlyGuesses ? 'guessesEmpty' : 'libraryEmpty')}
        />
      </div>
      {feedback.view}
      {corrections.warnings.length > 0 && (
        <p class="banner" role="alert">
          {corrections.warnings.join(' ')}
        </p>
      )}
      <CollectionActions run={feedback.run} />
    </>
  );
}
