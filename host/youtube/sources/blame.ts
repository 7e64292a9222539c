import { type ErrorCode, hasCode, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { FinalRefusal, NotShown, Withheld } from '../context';
import type { SourceName } from './source';

/** Which source is still worth asking, and whose fault it is when none gave the audio. */

export interface Failure {
  source: SourceName;
  error: TunekeepError;
}

/** The browser may get past these, with its account or its own way to the internet. */
const GATES: ErrorCode[] = ['video.private', 'video.paid', 'video.age', 'video.region'];
const REFUSED_CONNECTION: ErrorCode[] = ['youtube.rate-limited', 'youtube.bot-check'];
/** What a source can fail with. Any other error is this computer's, and would meet the next source too. */
const OF_A_SOURCE = /^(video|youtube|network|token|download|tab|settings)\./;

export function isFailureOfSource(error: unknown): error is TunekeepError {
  return error instanceof TunekeepError && OF_A_SOURCE.test(error.code);
}

/** Whether YouTube has named a cause in the video itself. */
export function isVideosOwn({ error }: Failure): boolean {
  return GATES.includes(error.code) || (error instanceof FinalRefusal && error.code.startsWith('video.'));
}

/** `if-signed-in` is for a tab that may use the account. The video may well be playing next door. */
export function isWorthAsking(source: SourceName, failures: Failure[]): boolean | 'if-signed-in' {
  const isGated = failures.some(({ error }) => GATES.includes(error.code));
  const isCutOff = failures.some(({ error }) => error instanceof Blocked && error.code !== 'youtube.bot-check');
  if (failures.some((failure) => isVideosOwn(failure) && !GATES.includes(failure.error.code))) return false;
  if (!isGated && !isCutOff) return true;
  // Our routes can use the account too, so they may pass a gate that stopped a backup.
  return source === 'tab' ? 'if-signed-in' : source === 'routes' && !isCutOff;
}

/** The most telling of the failures, of which there is at least one. They are in the order in which they came. */
export function blame(failures: Failure[]): TunekeepError {
  const ours = failures.find(({ source }) => source === 'routes')?.error;
  // A download that began shows that the video is there.
  const exists = failures.some(({ error }) => error.code === 'download.failed' && !(error instanceof NotShown));
  // While our clients are dead, so may yt-dlp's be, unless it has been serving other videos.
  const isHearsay = (failure: Failure): boolean =>
    failure.source === 'yt-dlp' && failure !== failures[0] && hasCode(ours, 'youtube.changed');
  const isGone = (failure: Failure): boolean =>
    failure.error.code === 'video.drm' ||
    (failure.error.code === 'video.unavailable' && !exists && !isHearsay(failure));
  // A backup's refusal stops the queue only if that backup is all that we have left.
  const isLastWayRefused = (failure: Failure): boolean =>
    failure.source !== 'routes' &&
    REFUSED_CONNECTION.includes(failure.error.code) &&
    (failure === failures[0] || hasCode(ours, 'youtube.changed', 'settings.invalid'));

  const byTelling: ((failure: Failure) => boolean)[] = [
    (failure) => failure.error.code === 'video.drm' && isVideosOwn(failure),
    isVideosOwn,
    ({ error }) => error instanceof Blocked,
    (failure) => isGone(failure) && !(failure.error instanceof Withheld),
    ({ error }) => error.code === 'tab.signed-in',
    isGone,
    isLastWayRefused,
    ({ error, source }) => source !== 'routes' && error.code === 'settings.invalid',
    ({ error }) => error instanceof NotShown,
    ({ error }) => error.code === 'download.failed',
    ({ error }) => error === ours && !hasCode(error, 'video.unavailable', 'settings.invalid'),
    ({ error }) => !hasCode(error, 'video.unavailable', 'settings.invalid'),
  ];
  const blamed = byTelling.map((test) => failures.find(test)).find(Boolean) ?? (failures[0] as Failure);
  return isLastWayRefused(blamed) ? new Blocked(blamed.error.code, blamed.error.detail) : blamed.error;
}

/** Whether a newer yt-dlp might get what failed so. */
export function couldYtDlpHelp(error: TunekeepError): boolean {
  return (
    error instanceof Withheld ||
    hasCode(error, 'youtube.changed', 'download.failed', 'token.unavailable', 'tab.signed-in')
  );
}
