import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { LibraryQuery, LibraryTrack, ListedTrack } from '../../../../shared/protocol/library';
import type { Outcome } from '../../../../shared/protocol/messages';
import { ask } from '../../../bridge/client';
import type { RowLook } from '../../../ui/row';
import { RowList } from '../../../ui/row-list';
import { t } from '../../../ui/text';
import { useRows } from '../../../ui/use-rows';
import { useSelection } from '../../../ui/use-selection';
import { EditDialog } from '../changes/edit-dialog';
import { SelectionBar } from '../changes/selection-bar';
import type { Changes } from '../changes/use-changes';
import type { CopySubject } from '../copy-dialog';
import { hashOfView, type View } from '../place';
import type { Player } from '../player/use-player';
import { ScopeHead } from './scope-head';
import { missingLook, trackLook } from './track-look';
import { type AlbumRow, albumRows, isSaved, useMissing } from './use-album';

/** So many rows around the one that is clicked are what the player goes through. */
const [PLAYED_BEFORE, PLAYED_AFTER] = [50, 250];

interface Props {
  query: Omit<LibraryQuery, 'offset' | 'limit'>;
  view: View;
  edition: number;
  player: Player;
  changes: Changes;
  onCopy(subject: CopySubject): void;
}

interface Page {
  total: number;
  rows: AlbumRow[];
  /** What a scope's head is made from. */
  head: AlbumRow[];
}

/** Only our own files can be selected and changed. */
const idOf = (row: AlbumRow): string | undefined => (isSaved(row) && row.videoId ? row.path : undefined);

/** The tracks of the whole library, of a search, or of one album or playlist. */
export function TrackList({ query, view, edition, player, changes, onCopy }: Props): JSX.Element {
  const { text, within: scope, onlyGuesses } = query;
  const subject = JSON.stringify(query);
  const missing = useMissing(scope?.key ?? '');
  const rows = useRows(subject, (range) => loadPage(query, range, missing.found?.tracks ?? []));
  const selection = useSelection(rows, idOf);
  const [edited, setEdited] = useState<LibraryTrack>();
  useEffect(() => void rows.refresh(), [edition, missing.found]);
  // A change must never reach a selected track that the search has since hidden.
  useLayoutEffect(() => selection.setAll(false), [subject]);
  useEffect(() => changes.onChanged(selection.remove), []);
  const { total = 0, head = [] } = rows.page ?? {};

  const savedBetween = async (from: number, to: number): Promise<LibraryTrack[]> =>
    (await rows.between(Math.max(0, from), Math.min(total, to))).filter(isSaved);
  const play = (track: LibraryTrack, position: number): void =>
    player.play(
      track,
      savedBetween(position - PLAYED_BEFORE, position),
      savedBetween(position + 1, position + PLAYED_AFTER),
    );
  const playFirst = (): void => {
    const position = head.findIndex(isSaved);
    if (position >= 0) play(head[position] as LibraryTrack, position);
  };
  const copyAll = async (title: string): Promise<void> => {
    if (scope?.kind === 'playlist') onCopy({ title, playlist: scope.key });
    else onCopy({ title, paths: (await savedBetween(0, total)).map(({ path }) => path) });
  };

  const lookOf = (row: AlbumRow, position: number): RowLook => {
    if (!isSaved(row)) return missingLook(row, missing);
    const isCurrent = player.isCurrent(row);
    const look = trackLook(row, onlyGuesses ? 'guesses' : scope?.kind === 'album' ? 'album' : 'list', {
      correct: (correction) => void changes.correctOne(row, correction),
      edit: () => setEdited(row),
      remove: () => void changes.remove([row.path], row.title),
    });
    return {
      ...look,
      // A playlist can name a track twice.
      key: scope?.kind === 'playlist' ? `${position} ${look.key}` : look.key,
      box: selection.boxOf(idOf(row), position),
      play: {
        isCurrent,
        isPlaying: isCurrent && player.isPlaying,
        toggle: isCurrent ? player.toggle : () => play(row, position),
      },
    };
  };

  const isSearch = Boolean(text.trim());
  const isEmptyLibrary = !scope && !isSearch && !onlyGuesses;
  const goBack = (): void => {
    location.hash = hashOfView(view);
  };
  return (
    <>
      {scope && rows.page && (
        <ScopeHead {...{ scope, total, missing }} rows={head} onBack={goBack} onPlay={playFirst} onCopy={copyAll} />
      )}
      <div class="card list-card">
        {total > 0 && (
          <SelectionBar
            {...{ selection, changes, onCopy }}
            hint={isSearch ? t('found', total) : onlyGuesses ? t('guessesHint') : ''}
          />
        )}
        <RowList
          rows={rows}
          lookOf={lookOf}
          lines={onlyGuesses ? 4 : 1}
          label={t('tracks')}
          emptyText={t(isEmptyLibrary ? 'libraryEmpty' : scope ? 'scopeEmpty' : isSearch ? 'noMatch' : 'guessesEmpty')}
          emptyAction={
            isEmptyLibrary && (
              <a class="button primary" href="https://www.youtube.com/" target="_blank" rel="noreferrer">
                {t('openYouTube')}
              </a>
            )
          }
        />
      </div>
      {edited && (
        <EditDialog
          track={edited}
          onSubmit={(correction) => changes.correctOne(edited, correction)}
          onClose={() => setEdited(undefined)}
        />
      )}
    </>
  );
}

async function loadPage(
  query: Props['query'],
  { offset, limit }: { offset: number; limit: number },
  listed: ListedTrack[],
): Promise<Outcome<Page>> {
  if (query.within?.kind === 'album') {
    const { result, error } = await albumRows(query, listed);
    return error
      ? { error }
      : { result: { total: result.length, rows: result.slice(offset, offset + limit), head: result } };
  }
  const { result, error } = await ask('search-library', { ...query, offset, limit });
  if (error) return { error };
  const first =
    query.within && offset > 0 ? (await ask('search-library', { ...query, offset: 0, limit: 1 })).result : result;
  return { result: { ...result, head: first?.rows ?? [] } };
}
