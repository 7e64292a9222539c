import { createInterface } from 'node:readline/promises';
import { problemOf } from '../../shared/errors';
import type { TidyResult } from '../../shared/protocol/tidy';
import { Library } from '../library/library';
import { Blocked } from '../system/blocked';
import { readSettings } from '../system/settings';
import type { State } from '../tidy/plan-log';
import { Tidy } from '../tidy/tidy';
import { tellRow } from './change-rows';
import { complain, describeProblem, say, sayJson } from './output';
import { outFolder } from './run-sources';

export interface TidyFlags {
  out?: string;
  json?: boolean;
  dryRun?: boolean;
  undo?: boolean;
  acceptOffers?: boolean;
}

export async function tidyCommand(flags: TidyFlags): Promise<number> {
  const tidy = new Tidy(Library.at(outFolder(flags) ?? readSettings().folder));
  await tidy.take();
  tidy.on('progress', showProgress);
  try {
    return await (flags.undo ? tidy.undo().then(() => report(tidy.results, flags)) : planAndApply(tidy, flags));
  } finally {
    clearProgress();
    tidy.release();
  }
}

async function planAndApply(tidy: Tidy, flags: TidyFlags): Promise<number> {
  const { dryRun, json } = flags;
  // What was planned before YouTube refused is still worth having.
  const stopped = await tidy.plan({ dryRun, waitsOutRefusals: Boolean(process.stderr.isTTY) }).catch((error) => {
    if (!(error instanceof Blocked)) throw error;
    return problemOf(error);
  });
  const asks = !dryRun && !json && process.stdin.isTTY && process.stdout.isTTY;
  const planned = tidy.results.filter(({ status }) => status === 'planned');
  clearProgress();
  let status = dryRun || asks ? report(flags.acceptOffers ? tidy.resultsWithOffers : tidy.results, flags) : 0;
  if (stopped && json) sayJson({ videoId: null, status: 'failed', error: stopped });
  else if (stopped) complain(`Not every track was looked up. ${describeProblem(stopped)}`);

  const answer = asks ? await askAbout(planned, flags) : { applies: !dryRun, accepts: flags.acceptOffers };
  if (answer.applies) {
    await tidy.apply(answer.accepts ? 'all' : []);
    status = report(tidy.results, flags, asks);
  }
  return stopped ? 1 : status;
}

async function askAbout(planned: TidyResult[], flags: TidyFlags): Promise<{ applies: boolean; accepts?: boolean }> {
  if (planned.length === 0) return { applies: true };
  const terminal = createInterface(process.stdin, process.stdout).on('SIGINT', () => process.exit(130));
  const ask = async (question: string): Promise<boolean> =>
    /^y(es)?$/i.test((await terminal.question(`${question} [y/N] `).catch(() => '')).trim());
  try {
    const hasChanges = planned.some(({ changes, renewsTags }) => changes.length || renewsTags);
    if ((hasChanges || flags.acceptOffers) && !(await ask('Make these changes?'))) return { applies: false };
    const hasOffers = planned.some(({ offers }) => offers.length);
    const accepts =
      flags.acceptOffers || (hasOffers && (await ask('Accept the offers too? They may replace your own edits.')));
    return { applies: hasChanges || accepts, accepts };
  } finally {
    terminal.close();
  }
}

/** Returns the exit status. With `isShown`, the user has just read the plan, and is told only what went otherwise. */
function report(results: TidyResult[], flags: TidyFlags, isShown = false): number {
  clearProgress();
  const count = (wanted: TidyResult['status']): number => results.filter(({ status }) => status === wanted).length;
  for (const result of results) {
    if (flags.json) sayJson(result);
    else if (!isShown || result.error || (result.status === 'skipped' && result.warnings.length)) tellRow(result);
  }
  if (!flags.json) {
    const done = flags.undo ? `${count('undone')} undone` : `${count('tidied')} tidied`;
    const first = count('planned') || flags.dryRun ? `${count('planned')} to tidy` : done;
    say(`${first}, ${count('skipped')} left as they are, ${count('failed')} failed.`);
    if (results.some(({ offers }) => offers.length) && !flags.acceptOffers && !isShown)
      say('An offer is made where a file cannot tell what you have edited. To take them all, add --accept-offers.');
    if (count('tidied')) say(`To take it back, run "tunekeep undo"${flags.out ? ' with the same --out' : ''}.`);
  }
  return count('failed') ? 1 : 0;
}

/** Without a terminal, only long waits are told. */
function showProgress({ phase, done, of, until, waitsFor }: State): void {
  clearProgress();
  const cause = waitsFor?.message ?? 'The hourly budget is spent.';
  if (until) complain(`${cause} Going on by itself at ${new Date(until).toLocaleTimeString()}.`);
  if (process.stderr.isTTY && done < of) process.stderr.write(`${done}/${of} ${phase}`);
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}
