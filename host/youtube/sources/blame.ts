import { type ErrorCode, hasCode, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { FinalRefusal } from '../context';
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
export function isVideosOwn({ error }: Pick<Failure, 'error'>): boolean {
  return GATES.includes(error.code) || (error instanceof FinalRefusal && error.code.startsWith('video.'));
}

/** A single save asks the tab nearly always, since the video may well be playing next door. */
export function isWorthAsking(source: SourceName, failures: Failure[], mayUseSignedInTab: boolean): boolean {
  const isLastResort = source === 'tab' && mayUseSignedInTab;
  return failures.every((failure) => {
    const { error } = failure;
    // Our routes can use the account, and the tab has it, so either may pass a gate that stopped another source.
    if (GATES.includes(error.code)) return isLastResort || source === 'routes';
    if (isVideosOwn(failure)) return false;
    const isCutOff = error instanceof Blocked && error.code !== 'youtube.bot-check';
    return !isCutOff || isLastResort;
  });
}

/** The most telling of the failures, of which there is at least one. */
export function blame(failures: Failure[]): TunekeepError {
  // A download that began shows that the video is there.
  const exists = failures.some(({ error }) => error.code === 'download.failed');
  const byTelling: ((failure: Failure) => boolean)[] = [
    (failure) => failure.error.code === 'video.drm' && isVideosOwn(failure),
    isVideosOwn,
    ({ error }) => error instanceof Blocked,
    ({ error, source }) => source !== 'routes' && hasCode(error, ...REFUSED_CONNECTION),
    ({ error }) => error.code === 'video.drm' || (error.code === 'video.unavailable' && !exists),
    ({ error }) => error.code === 'tab.signed-in',
    ({ error, source }) => source !== 'routes' && error.code === 'settings.invalid',
    ({ error }) => error.code === 'download.failed',
    ({ error, source }) => source === 'routes' && !hasCode(error, 'video.unavailable', 'settings.invalid'),
    ({ error }) => !hasCode(error, 'video.unavailable', 'settings.invalid'),
  ];
  const { source, error } = byTelling.map((test) => failures.find(test)).find(Boolean) ?? (failures[0] as Failure);
  // With no other way left, a refusal of the last one is a refusal of the connection.
  return source !== 'routes' && REFUSED_CONNECTION.includes(error.code) ? new Blocked(error.code, error.detail) : error;
}
