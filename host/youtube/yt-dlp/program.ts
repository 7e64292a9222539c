import { TunekeepError } from '../../../shared/errors';
import { findPrograms } from '../../system/programs';
import { scrub } from '../../system/scrub';
import { unlessAborted } from '../../system/tasks';
import type { YouTubeContext } from '../context';
import { refusalIn } from '../player/playability';
import { ownCopy, refreshOwnCopy } from './own-copy';
import { NotRunnable, YtDlpFailed } from './run';

const DAY_MS = 24 * 3_600_000;
const HOUR_MS = 3_600_000;
const RATE_LIMITED = /HTTP Error 429/;

/** The one in the settings, else our own copy, brought up to date once a day, else one on the PATH. */
export async function findYtDlp({ settings, signal }: YouTubeContext): Promise<string | undefined> {
  if (settings.ytDlpPath) return settings.ytDlpPath;
  await unlessAborted(refreshOwnCopy(DAY_MS), signal);
  return ownCopy() ?? findPrograms('yt-dlp')[0];
}

/** After a failure, a mended release is looked for sooner. Returns whether one has come. */
export async function hasMendedYtDlp({ settings, signal }: YouTubeContext): Promise<boolean> {
  return !settings.ytDlpPath && unlessAborted(refreshOwnCopy(HOUR_MS), signal);
}

/** Adds the offer to fetch yt-dlp to a failure, unless there is a copy of ours or of the user's choosing. */
export function offeringYtDlp(error: TunekeepError, { settings, browser }: YouTubeContext): TunekeepError {
  if (settings.ytDlpPath || ownCopy()) return error;
  error.offer = 'get-yt-dlp';
  // A browser shows a button.
  if (!browser) error.message += ' The newest yt-dlp may still get it: "tunekeep get-yt-dlp" fetches that as a backup.';
  return error;
}

/** yt-dlp passes YouTube's refusals on in YouTube's words. */
export function explainYtDlpError(error: unknown, { settings }: YouTubeContext): unknown {
  if (!(error instanceof YtDlpFailed)) return error;
  const said = `yt-dlp: ${scrub(error.message)}`;
  if (error instanceof NotRunnable && settings.ytDlpPath)
    return new TunekeepError('settings.invalid', `ytDlpPath: ${error.message}`);
  if (/no such option/.test(error.message))
    return new TunekeepError('youtube.changed', 'This computer’s yt-dlp is too old to use');
  if (RATE_LIMITED.test(error.message)) return new TunekeepError('youtube.rate-limited');
  return refusalIn(error.message, said);
}

export function explainDownloadError(error: unknown): unknown {
  if (!(error instanceof YtDlpFailed)) return error;
  if (RATE_LIMITED.test(error.message)) return new TunekeepError('youtube.rate-limited');
  return new TunekeepError('download.failed', `yt-dlp: ${scrub(error.message)}`);
}
