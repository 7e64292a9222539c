import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { linkTo } from '../../shared/links';
import type { JobView, SavedTrack, Summary } from '../../shared/protocol/views';
import type { SaveOptions } from '../../shared/tracks';
import { ask, onEvent } from '../bridge/client';
import { currentVideoId } from './anchors';
import { forgetTyped } from './panel/typed';
import type { Wish } from './panel/wish';

export interface VideoState {
  saved?: SavedTrack;
  /** What a click would save. */
  format?: FormatName;
  /** The latest news of a save of this video. */
  job?: JobView;
  isSending?: boolean;
  /** A failure to even ask. */
  problem?: Problem;
  pause?: Summary['pause'];
  lastOptions?: SaveOptions;
  /** What the panel has asked for with those options. */
  errand?: Wish['kind'];
  /** What there is to say of a correction, and the change that Undo takes back. */
  corrected?: { text: string; changeId?: string };
  /** The library has no other track. */
  isFirst?: boolean;
}

export interface Video extends VideoState {
  save(options?: SaveOptions, errand?: Wish['kind']): Promise<void>;
  lookUp(): Promise<void>;
  update(change: VideoState): void;
}

/** What is known of one video in the library and the queue, kept up to date by the host's events. */
export function useVideo(videoId: string): Video {
  const [state, setState] = useState<VideoState>({});
  const update = (change: VideoState): void => setState((before) => ({ ...before, ...change }));

  const lookUp = async (withJob = false): Promise<void> => {
    const { result } = await ask('lookup', { videoId });
    if (!result) return;
    const { saved, format, isFirst, job, summary } = result;
    setState((now) => ({ ...(withJob && { job, pause: summary.pause }), ...now, saved, format, isFirst }));
  };

  useEffect(() => {
    void lookUp(true);
    // The settings and the library may have been changed in another tab.
    const onReturn = (): void => {
      if (document.hidden) return;
      // A finished save says nothing of a track that has since been removed.
      setState((now) => (hasFile(now.job) && now.saved ? { ...now, job: undefined } : now));
      void lookUp();
    };
    document.addEventListener('visibilitychange', onReturn);
    const stopListening = onEvent((event) => {
      if (event.name === 'lost')
        setState((now) => (isBusy(now) ? { ...now, job: undefined, isSending: false, problem: event.problem } : now));
      if (event.name !== 'changed') return;
      const job = event.jobs.findLast((candidate) => candidate.videoId === videoId);
      // A video that only waits in a list can still be clicked, and then goes first.
      if (job?.inList && job.state === 'waiting')
        return setState((now) => (now.job?.inList ? { ...now, job: undefined } : now));
      update({ pause: event.summary.pause, ...(job && { job, isSending: false, problem: undefined }) });
      if (hasFile(job)) void lookUp();
    });
    return () => {
      stopListening();
      document.removeEventListener('visibilitychange', onReturn);
    };
  }, [videoId]);

  useEffect(() => {
    if (state.errand && hasFile(state.job)) forgetTyped(videoId);
  }, [hasFile(state.job)]);

  const save: Video['save'] = async (options = {}, errand = undefined) => {
    update({ isSending: true, job: undefined, problem: undefined, corrected: undefined, lastOptions: options, errand });
    const id = currentVideoId() ?? videoId;
    const { error } = await ask('save', { link: linkTo({ kind: 'video', id }), options });
    if (error) update({ isSending: false, problem: error });
  };
  return { ...state, save, lookUp, update };
}

export function isBusy({ isSending, job }: VideoState): boolean {
  return Boolean(isSending) || job?.state === 'waiting' || job?.state === 'working';
}

/** A tab is told that there is a path, but not which. */
export function hasFile(job: JobView | undefined): boolean {
  return job?.path !== undefined;
}
