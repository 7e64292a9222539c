import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TrackOrder } from '../../../shared/protocol/library';
import { t } from '../../ui/text';
import { useFeedback } from '../section';
import { useTransfer } from '../transfer';
import { useDraft } from '../use-draft';
import { ChangeNote } from './changes/change-note';
import { useChanges } from './changes/use-changes';
import { CollectionActions } from './collection/collection-actions';
import { CopyDialog, type CopySubject } from './copy-dialog';
import { DriveAway } from './drive-away';
import './library.css';
import { LibraryTools } from './library-tools';
import { GroupList } from './lists/group-list';
import { RemovedList } from './lists/removed-list';
import { TrackList } from './lists/track-list';
import { usePlace } from './place';
import { PlayerBar } from './player/player-bar';
import { usePlayer } from './player/use-player';
import { useLibrary } from './use-library';

export function LibraryPage({ checkStatus }: { checkStatus(): void }): JSX.Element {
  const library = useLibrary();
  const place = usePlace();
  const [text, setText] = useDraft('library search', '');
  const [order, setOrder] = useDraft<TrackOrder>('library order', 'newest');
  const [copySubject, setCopySubject] = useState<CopySubject>();
  const player = usePlayer(library.edition);
  const changes = useChanges(library.refresh);
  const copying = useTransfer('copy');
  const feedback = useFeedback();
  const { view, scope } = place;
  const { edition, counts } = library;

  const lookAgain = (): void => {
    library.refresh();
    checkStatus();
  };
  if (library.problem?.offer === 'start-afresh') return <DriveAway onChange={lookAgain} />;

  const list = (): JSX.Element => {
    if (view === 'removed') return <RemovedList {...{ text, edition, changes }} onDeleted={library.refresh} />;
    if (!scope && (view === 'albums' || view === 'playlists'))
      return <GroupList key={view} {...{ view, text, edition }} />;
    // What is opened is shown whole, whatever was searched for to find it.
    const query = { text: scope ? '' : text, order, onlyGuesses: view === 'guesses', within: scope };
    return (
      <TrackList key={`${view} ${scope?.key}`} {...{ query, view, edition, player, changes }} onCopy={setCopySubject} />
    );
  };
  return (
    <>
      <h2 class="unseen">{t('library')}</h2>
      {counts && counts.tracks + counts.removed > 0 && (
        <LibraryTools {...{ place, counts, text, order }} onText={setText} onOrder={setOrder} />
      )}
      {list()}
      <ChangeNote changes={changes} />
      {copying.view}
      {feedback.view}
      <PlayerBar player={player} hasTracks={Boolean(counts?.tracks) && (view === 'tracks' || Boolean(scope))} />
      <CollectionActions
        run={feedback.run}
        trackCount={counts?.tracks ?? 0}
        onCopy={scope ? undefined : () => setCopySubject({})}
      />
      {copySubject && <CopyDialog subject={copySubject} copying={copying} onClose={() => setCopySubject(undefined)} />}
    </>
  );
}
