import { useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../shared/errors';
import type { TrackCorrection } from '../../../shared/protocol/library';
import { ask } from '../../bridge/client';
import { t } from '../../ui/text';

/** Few, so that progress shows and stopping is quick. */
const TRACKS_PER_REQUEST = 5;

export interface Corrections {
  /** Present while several tracks are being corrected. */
  progress?: { done: number; of: number };
  /** What could not follow a corrected track, since the page was opened. */
  warnings: string[];
  correctOne(path: string, correction: TrackCorrection): Promise<Problem | undefined>;
  /** Goes on past a track that fails, and returns what to tell the user. */
  correctMany(paths: string[], correction: TrackCorrection): Promise<Problem | string>;
  stop(): void;
}

export function useCorrections(onCorrected: (paths: string[]) => void): Corrections {
  const [warnings, setWarnings] = useState<string[]>([]);
  const onWarnings = (added: string[]): void => setWarnings((earlier) => [...new Set([...earlier, ...added])]);
  const [progress, setProgress] = useState<Corrections['progress']>();
  const work = useRef({ paths: new Map<string, Promise<Problem[]>>(), isStopped: false }).current;

  const send = async (paths: string[], correction: TrackCorrection, changeId: string): Promise<Problem[]> => {
    const { result, error } = await ask('correct-tracks', { paths, correction, changeId });
    if (result?.warnings?.length) onWarnings(result.warnings);
    const failures = error ? paths.map((path) => ({ path, problem: error })) : result.failures;
    onCorrected(paths.filter((path) => !failures.some((failure) => failure.path === path)));
    return failures.map(({ problem }) => problem);
  };
  return {
    progress,
    warnings,
    stop: () => {
      work.isStopped = true;
    },
    correctOne: async (path, correction) => {
      // A double click would ask again for a file that is just being moved.
      const sent = work.paths.get(path) ?? send([path], correction, crypto.randomUUID());
      work.paths.set(path, sent);
      const [problem] = await sent;
      work.paths.delete(path);
      return problem;
    },
    correctMany: async (paths, correction) => {
      const problems: Problem[] = [];
      const changeId = crypto.randomUUID();
      let done = 0;
      work.isStopped = false;
      while (done < paths.length && !work.isStopped) {
        setProgress({ done, of: paths.length });
        const some = paths.slice(done, done + TRACKS_PER_REQUEST);
        problems.push(...(await send(some, correction, changeId)));
        done += some.length;
      }
      setProgress(undefined);
      const [first] = problems;
      if (!first) return t('corrected', done);
      return { ...first, message: t('correctedSome', done - problems.length, problems.length, first.message) };
    },
  };
}
