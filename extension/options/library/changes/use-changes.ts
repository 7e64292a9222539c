import { useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import type { Corrected, LibraryTrack, RemovedTrack, TrackCorrection } from '../../../../shared/protocol/library';
import type { Outcome } from '../../../../shared/protocol/messages';
import { REMOVED_DAYS } from '../../../../shared/removal';
import { ask } from '../../../bridge/client';
import { t } from '../../../ui/text';
import { isolated, tracksText } from '../../../ui/wording';
import { useDraft } from '../../use-draft';
import { changeInBatches, type Report, undoInBatches, type Work } from './batches';

const MAX_UNDOABLE = 100;

/** A change that this tab has made. */
export interface Undoable {
  changeId: string;
  text: string;
  count: number;
}

export interface Changes {
  /** Present while several tracks are being changed. */
  progress?: { done: number; of: number };
  /** What the last action has to say, beyond the change that it made. */
  report?: Report & { text?: string };
  undoable?: Undoable;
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

/** Corrections and removals, and taking them back, the last first. */
export function useChanges(refresh: () => void, onRemoved: (paths: string[]) => void): Changes {
  const [made, setMade] = useDraft<Undoable[]>('changes', []);
  const [report, setReport] = useState<Changes['report']>();
  const [progress, setProgress] = useState<Changes['progress']>();
  const state = useRef({
    made,
    isStopped: false,
    busyWith: new Set<string>(),
    listeners: new Set<(paths: string[]) => void>(),
  }).current;
  const keep = (list: Undoable[]): void => {
    state.made = list.slice(-MAX_UNDOABLE);
    setMade(state.made);
  };

  /** A double click would ask again for a file that is just being moved, so one subject has one action at a time. */
  const perform = async (
    subject: string,
    of: number,
    action: (work: Work) => Promise<Report>,
  ): Promise<Report | undefined> => {
    if (state.busyWith.has(subject)) return undefined;
    state.busyWith.add(subject);
    state.isStopped = false;
    const onProgress = (done: number, paths: string[] = []): void => {
      if (of > 1) setProgress({ done, of });
      for (const listener of state.listeners) listener(paths);
      if (done > 0) refresh();
    };
    onProgress(0);
    const outcome = await action({ isStopped: () => state.isStopped, onProgress });
    state.busyWith.delete(subject);
    if (of > 1) setProgress(undefined);
    setReport(outcome);
    return outcome;
  };

  const change = async (
    paths: string[],
    send: (some: string[], changeId: string) => Promise<Outcome<Corrected>>,
    textFor: (count: number) => string,
  ): Promise<Problem | undefined> => {
    const changeId = crypto.randomUUID();
    const outcome = await perform(paths[0] ?? '', paths.length, (work) =>
      changeInBatches(paths, (some) => send(some, changeId), work),
    );
    if (outcome?.count) keep([...state.made, { changeId, text: textFor(outcome.count), count: outcome.count }]);
    else if (outcome && !outcome.failures[0]) setReport({ ...outcome, text: t('nothingChanged') });
    return outcome?.failures[0]?.problem;
  };
  const correct = (
    paths: string[],
    correction: TrackCorrection,
    textFor: (count: number) => string,
  ): Promise<Problem | undefined> =>
    change(paths, (some, changeId) => ask('correct-tracks', { paths: some, correction, changeId }), textFor);

  const takeBack = async (steps: { changeId: string; stepId?: string }[], count: number): Promise<void> => {
    const outcome = await perform(JSON.stringify(steps[0]), count, (work) => undoInBatches(steps, work));
    if (!outcome) return;
    // A change stays on offer for as long as any of it is left.
    const left = ({ changeId, count }: Undoable): number => {
      const { undone = 0, isSpent = false } = outcome.changes?.[changeId] ?? {};
      return isSpent ? 0 : count - undone;
    };
    keep(state.made.map((each) => ({ ...each, count: left(each) })).filter((each) => each.count > 0));
    if (outcome.count) setReport({ ...outcome, text: t('takenBack', tracksText(outcome.count)) });
  };

  const undoable = made.at(-1);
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
    remove: (paths, title) => {
      const send = async (some: string[], changeId: string): Promise<Outcome<Corrected>> => {
        const outcome = await ask('remove-tracks', { paths: some, changeId });
        if (outcome.result)
          onRemoved(some.filter((path) => !outcome.result.failures.some((failure) => failure.path === path)));
        return outcome;
      };
      return change(paths, send, (count) => t('removedFor', title ? isolated(title) : tracksText(count), REMOVED_DAYS));
    },
    bringBack: (tracks) =>
      takeBack(
        tracks.map(({ changeId, stepId }) => ({ changeId, stepId })),
        tracks.length,
      ),
    undo: async () => undoable && takeBack([{ changeId: undoable.changeId }], undoable.count),
    stop: () => {
      state.isStopped = true;
    },
    dismiss: () => {
      setReport(undefined);
      keep([]);
    },
    onChanged: (listener) => {
      state.listeners.add(listener);
      return () => state.listeners.delete(listener);
    },
  };
}
