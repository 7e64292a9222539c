import { existsSync } from 'node:fs';
import { TunekeepError } from '../../shared/errors';
import { linksIn, parseLink } from '../../shared/links';
import { followAgain, followViews } from '../follow/follows';
import { Library } from '../library/library';
import { savedTrackOf } from '../library/saved-track';
import type { Track } from '../library/track';
import { choicesOf } from '../queue/choices';
import { clearHistory, historyRuns } from '../queue/history';
import { canReadAgain, isOpen, type Job } from '../queue/job';
import type { Queue } from '../queue/queue';
import type { Run } from '../queue/run';
import { isWorthARow, jobView, pageOfRows, runView, summaryOf } from '../queue/views';
import { reveal } from '../system/file-manager';
import { readSettings } from '../system/settings';
import type { Handlers } from './connection';

export const musicLibrary = (): Library => Library.at(readSettings().folder);

/** Follows a run's lists ahead of the queue, so that they are followed by the time of the answer. */
export async function followIfAllowed(run: Run | undefined): Promise<void> {
  for (const { link, follow, isListed } of run?.mayStart ? run.origins : [])
    if (follow && !isListed) await followAgain(link, follow);
}

/** In the queue or in the history. */
export function findRun(queue: Queue, runId: string | undefined): Run | undefined {
  return (
    queue.runs.find(({ id }) => id === runId) ?? (runId ? historyRuns().find(({ id }) => id === runId) : undefined)
  );
}

export function queueHandlers(queue: Queue) {
  const openJobs = (videoId: string): [Run, Job][] =>
    queue.runs.flatMap((run) =>
      [...run.jobs.values()].flatMap((job): [Run, Job][] =>
        job.videoId === videoId && isOpen(job) ? [[run, job]] : [],
      ),
    );
  const done = (step: () => void): Record<string, never> => {
    step();
    return {};
  };

  return {
    save: ({ link: text, options, choose: chooses, askAbove }) => {
      const asking = { asksFirst: true, askAbove, chooses };
      const [link = text, ...more] = linksIn(text);
      if (more.length) {
        const sources = [link, ...more].map((each) => ({ link: each, options }));
        return { runId: queue.add(sources, { title: `${sources.length} links`, ...asking }).id };
      }
      const target = parseLink(link, options?.noPlaylist);
      if (target.kind === 'video') queue.noteClick();
      // A second click, or a request repeated after a lost connection, joins the first.
      const wish = JSON.stringify([target, options, chooses]);
      const same = queue.runs.find(
        ({ origins: [first, second], isDone, header }) =>
          !isDone &&
          !second &&
          !first?.isFollow &&
          JSON.stringify([first?.target, first?.options, header.chooses]) === wish,
      );
      if (same?.needsConfirmation) queue.emit('confirm', same);
      return { runId: (same ?? queue.add([{ link, options }], asking)).id };
    },
    lookup: async ({ videoId }) => {
      const track = await musicLibrary().find(videoId);
      // A video that only waits in a long list can still be clicked, and then goes first.
      const open = openJobs(videoId).find(([run, job]) => !run.isList || job.state === 'working');
      const { format } = readSettings();
      const isOther = ({ ours }: Track): boolean => Boolean(ours && ours.videoId !== track?.ours?.videoId);
      const isFirst = track && !(await musicLibrary().allTracks(false)).some(isOther);
      const summary = summaryOf(queue);
      return { saved: track && savedTrackOf(track), job: open && jobView(...open), summary, format, isFirst };
    },
    reveal: async ({ videoId, runId, key = '' }) => {
      const recorded = findRun(queue, runId)?.jobs.get(key)?.results[0]?.path;
      const file = recorded && existsSync(recorded) ? recorded : (await musicLibrary().find(videoId))?.path;
      if (!file) throw new TunekeepError('file.missing');
      await reveal(file);
      return {};
    },
    rows: ({ list, offset, limit, foldsCancelled }) => {
      const summary = summaryOf(queue);
      if (list === 'history')
        return { ...pageOfRows(historyRuns(), foldsCancelled ? isWorthARow : () => true, offset, limit), summary };
      if (list === 'follows') {
        const follows = followViews();
        return { total: follows.length, rows: follows.slice(offset, offset + limit), summary };
      }
      const runs = queue.runs.sort((a, b) => Number(a.isList) - Number(b.isList));
      return { ...pageOfRows(runs, (job) => isOpen(job) || job.state === 'failed', offset, limit), summary };
    },
    run: ({ runId }) => {
      const run = findRun(queue, runId);
      return { run: run && runView(run) };
    },
    choices: ({ runId, offset, limit }) => choicesOf(findRun(queue, runId), musicLibrary(), offset, limit),
    confirm: async ({ runId, videoIds }) => {
      queue.confirm(runId, videoIds);
      await followIfAllowed(queue.runs.find(({ id }) => id === runId));
      return {};
    },
    cancel: ({ runId, key }) => done(() => queue.cancel(runId, key)),
    retry: ({ runId, key }) => {
      const hasFailures = (run: Run): boolean =>
        !(run.hasSongs && run.needsConfirmation) &&
        [...run.jobs.values()].some((job) => job.state === 'failed' && (job.videoId || canReadAgain(job)));
      const ids = runId ? [runId] : [...queue.runs, ...historyRuns()].filter(hasFailures).map(({ id }) => id);
      for (const id of ids) if (findRun(queue, id)) queue.retry(id, key);
      return {};
    },
    'resume-run': ({ runId }) => done(() => findRun(queue, runId) && queue.resume(runId)),
    'allow-signed-in-tab': ({ runId }) => done(() => findRun(queue, runId) && queue.allowSignedInTab(runId)),
    pause: () => done(() => queue.setPaused(true)),
    resume: () => done(() => queue.setPaused(false)),
    'clear-history': () => done(clearHistory),
  } satisfies Partial<Handlers>;
}
