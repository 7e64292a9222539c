import { useLayoutEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import type { LibraryTrack, RemovedTrack, TrackCorrection } from '../../../../shared/protocol/library';
import { REMOVED_DAYS } from '../../../../shared/removal';
import { ask } from '../../../bridge/client';
import { t } from '../../../ui/text';
import { isolated, tracksText } from '../../../ui/wording';
import { tabChanges } from './tab-changes';

export interface Changes extends Pick<typeof tabChanges, 'progress' | 'report' | 'undoable'> {
  correctOne(track: LibraryTrack, correction: TrackCorrection): Promise<Problem | undefined>;
  correctMany(paths: string[], correction: TrackCorrection): Promise<Problem | undefined>;
  /** `title` names a track that is removed alone. */
  remove(paths: string[], title?: string): Promise<unknown>;
  bringBack(tracks: RemovedTrack[]): Promise<void>;
  undo(): Promise<void>;
  stop(): void;
  dismiss(): void;
  /** Tells a listener of the paths that have been changed. Returns the function that stops that. */
  onChanged(listener: (paths: string[]) => void): () => void;
}

function correct(
  paths: string[],
  correction: TrackCorrection,
  textFor: (count: number) => string,
): Promise<Problem | undefined> {
  return tabChanges.change(
    paths,
    (some, changeId) => ask('correct-tracks', { paths: some, correction, changeId }),
    textFor,
  );
}

/** What the Library's controls can change. `refresh` is called whenever files have been. */
export function useChanges(refresh: () => void): Changes {
  const [, setRenders] = useState(0);
  useLayoutEffect(() => tabChanges.listen((paths) => (paths ? refresh() : setRenders((count) => count + 1))), []);
  const { progress, report, undoable } = tabChanges;
  return {
    progress,
    report,
    undoable,
    correctOne: ({ path, artist, title }, correction) => {
      // Its new names can take the track out of view.
      const names = correction.swap ? [title, artist] : [correction.artist ?? artist, correction.title ?? title];
      return correct([path], correction, () => t('correctedTo', ...names.map(isolated)));
    },
    correctMany: (paths, correction) => correct(paths, correction, (count) => t('corrected', tracksText(count))),
    remove: (paths, title) =>
      tabChanges.change(
        paths,
        (some, changeId) => ask('remove-tracks', { paths: some, changeId }),
        (count) => t('removedFor', title ? isolated(title) : tracksText(count), REMOVED_DAYS),
      ),
    bringBack: (tracks) =>
      tabChanges.takeBack(
        tracks.map(({ changeId, stepId }) => ({ changeId, stepId })),
        tracks.length,
      ),
    undo: async () => undoable && tabChanges.takeBack([{ changeId: undoable.changeId }], undoable.count),
    stop: () => tabChanges.stop(),
    dismiss: () => tabChanges.dismiss(),
    onChanged: (listener) => tabChanges.listen((paths) => paths && listener(paths)),
  };
}
