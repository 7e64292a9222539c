import { NETWORK_FAILURES, type Problem, TunekeepError } from '../../shared/errors';
import { parseLink } from '../../shared/links';
import type { Diagnosis } from '../../shared/protocol/views';
import { diagnose, scrubCheck } from '../doctor/diagnose';
import { contextFor } from '../queue/context';
import { readSettings } from '../system/settings';
import { complain, say, sayJson } from './output';

const VERDICTS: Record<Diagnosis['verdict'], string> = {
  ok: 'Saving works.',
  limited: 'Rate-limited: YouTube is holding this connection back. Nothing is broken; try later.',
  broken: 'Broken: see the lines above.',
};

function conclusionOf(verdict: Diagnosis['verdict'], problem: Problem | undefined): string {
  if (problem && NETWORK_FAILURES.includes(problem.code)) return `No connection: ${problem.message}`;
  return (
    VERDICTS[verdict] +
    (problem?.offer === 'get-yt-dlp' ? ' The newest yt-dlp may still work: "tunekeep get-yt-dlp" fetches it.' : '')
  );
}

/** Prints only the scrubbed report, so that all of it can be pasted into a bug report. */
export async function doctor(link: string | undefined, json: boolean | undefined): Promise<number> {
  const target = link === undefined ? undefined : parseLink(link, true);
  if (target && target.kind !== 'video') throw new TunekeepError('link.invalid', 'The check needs one video');
  const settings = readSettings();
  if (process.stderr.isTTY) complain('Checking; each route downloads one song…');
  const { verdict, checks, problem, report } = await diagnose(
    settings,
    contextFor(settings, undefined, new AbortController().signal),
    { videoId: target?.id },
  );
  if (json) sayJson({ verdict, checks: checks.map((check) => scrubCheck(check, settings)), problem, report });
  else
    say(
      ...report.split('\n'),
      '',
      conclusionOf(verdict, problem),
      'This report holds no token, cookie, address or user name.',
    );
  return verdict === 'ok' ? 0 : 1;
}
