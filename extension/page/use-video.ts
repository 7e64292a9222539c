import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { linkTo } from '../../shared/links';
import type { JobView, SavedTrack, Summary } from '../../shared/protocol/views';
import type { SaveOptions } from '../../shared/tracks';
import { ask, onEvent } from '../bridge/client';
import { currentVideoId } from './anchors';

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
}

export interface Video extends VideoState {
  save(options?: SaveOptions): Promise<void>;
  update(change: VideoState): void;
}

/** What is known of one video in the library and the queue, kept up to date by the host's events. */
export function useVideo(videoId: string): Video {
  const [state, setState] = useState<VideoState>({});
  const update = (change: VideoState): void => setState((before) => ({ ...before, ...change }));

  useEffect(() => {
    const lookUp = async (isFirst: boolean): Promise<void> => {
      const { result } = await ask('lookup', { videoId });
      if (result)
        setState((now) => ({
          ...(isFirst && { job: result.job, pause: result.summary.pause }),
          ...now,
          saved: result.saved,
          format: result.format,
        }));
    };
    void lookUp(true);
    // The settings and the library may have been changed in another tab.
    const onReturn = (): void => void (document.hidden || lookUp(false));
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
      if (hasFile(job)) void lookUp(false);
    });
    return () => {
      stopListening();
      document.removeEventListener('visibilitychange', onReturn);
    };
  }, [videoId]);

  const save = async (options: SaveOptions = {}): Promise<void> => {
    update({ isSending: true, job: undefined, problem: undefined, lastOptions: options });
    const id = currentVideoId() ?? videoId;
    const { error } = await ask('save', { link: linkTo({ kind: 'video', id }), options });
    if (error) update({ isSending: false, problem: error });
  };
  return { ...state, save, update };
}

export function isBusy({ isSending, job }: VideoState): boolean {
  return Boolean(isSending) || job?.state === 'waiting' || job?.state === 'working';
}

/** A tab is told that there is a path, but not which. */
export function hasFile(job: JobView | undefined): boolean {
  return job?.path !== undefined;
}
