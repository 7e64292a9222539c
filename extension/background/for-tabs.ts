import { type Problem, problem } from '../../shared/errors';
import type { Outcome } from '../../shared/protocol/messages';
import type { RequestName, Result } from '../../shared/protocol/requests';
import type { JobView, RunView, SavedTrack, Summary } from '../../shared/protocol/views';
import type { BridgeEvent } from '../bridge/messages';

/** A content script shares a process with its page, so what reaches it names nothing on this computer. */

/** Only these have details that come from YouTube or from the page itself. */
const ABOUT_THE_VIDEO = /^(video|youtube|clip|link)\./;

function problemForTab({ code, message, offer, ageNote }: Problem): Problem {
  const withoutDetail = [problem(code).message, ageNote].filter(Boolean).join(' ');
  return { code, message: ABOUT_THE_VIDEO.test(code) ? message : withoutDetail, offer };
}

export function outcomeForTab(name: RequestName, { result, error }: Outcome<unknown>): Outcome<unknown> {
  if (error) return { error: problemForTab(error) };
  if (name === 'retag') {
    const { warnings: _, notes, ...track } = result as Result<'retag'>;
    return { result: { ...trackForTab(track), notes: notes?.map(({ code }) => ({ code, values: [] })) } };
  }
  if (name === 'lookup') {
    const { saved, job, summary, format, isFirst } = result as Result<'lookup'>;
    const shown = { saved: saved && trackForTab(saved), job: job && jobForTab(job), summary: summaryForTab(summary) };
    return { result: { ...shown, format, isFirst } };
  }
  if (name === 'run' || name === 'list-run') {
    const { run } = result as Result<'run'>;
    return { result: { run: run && runForTab(run) } };
  }
  if (name === 'undo') {
    const { rows, left } = result as Result<'undo'>;
    return {
      result: { left, rows: rows.map(({ status, error }) => ({ status, error: error && problemForTab(error) })) },
    };
  }
  return { result };
}

/** A tab hears of the video that it shows, and of no other. */
export function eventForTab(event: BridgeEvent, videoIds: (string | undefined)[]): BridgeEvent | undefined {
  if (event.name === 'lost') return { name: 'lost', problem: problemForTab(event.problem) };
  if (event.name !== 'changed') return undefined;
  const jobs = event.jobs.filter(({ videoId }) => videoId && videoIds.includes(videoId));
  return { name: 'changed', summary: summaryForTab(event.summary), jobs: jobs.map(jobForTab) };
}

function runForTab({ problem, failures, follows: _, ...run }: RunView): RunView {
  const shown = failures?.map((failure) => ({ ...failure, problem: problemForTab(failure.problem) }));
  return { ...run, problem: problem && problemForTab(problem), failures: shown };
}

function trackForTab(track: SavedTrack): SavedTrack {
  return { ...track, path: '' };
}

function jobForTab({ path, problem, warnings, notes: _, ...job }: JobView): JobView {
  // The cause follows a warning's first words, and can name a file or a proxy.
  const shortened = warnings.map((warning) => warning.replace(/(: |\. ).*/s, '.'));
  return { ...job, path: path && '', problem: problem && problemForTab(problem), warnings: shortened };
}

function summaryForTab({ pause }: Summary): Summary {
  return { pending: 0, pause: pause && { ...pause, problem: pause.problem && problemForTab(pause.problem) } };
}
