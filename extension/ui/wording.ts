import type { Problem } from '../../shared/errors';
import type { ListTarget } from '../../shared/links';
import type { RunView, Summary } from '../../shared/protocol/views';
import { formatBytes } from '../../shared/sizes';
import { formatTime } from '../../shared/time';
import type { Progress } from '../../shared/tracks';
import { t } from './text';

/** Or two right-to-left names would change places around the sign between them. */
export function isolated(name: string): string {
  return `\u2068${name}\u2069`;
}

export function clock(time: number): string {
  return new Date(time).toLocaleTimeString([], { hour: 'numeric', minute: '2-digit' });
}

export function roughly(seconds: number): string {
  const minutes = Math.max(1, Math.round(seconds / 60));
  return minutes < 100 ? t('minutes', minutes) : t('hours', Math.round(minutes / 60));
}

export function tally({ saved, skipped, failed, cancelled }: RunView): string {
  return t('tally', saved, skipped, failed) + (cancelled ? t('tallyCancelled', cancelled) : '');
}

export function sizeText(bytes: number): string {
  return formatBytes(bytes, t('language'));
}

/** As "1 track" or "12 tracks". */
export function tracksText(count: number): string {
  return t(count === 1 ? 'oneTrack' : 'manyTracks', count);
}

/** What a click on a list saves: its kind, and its size once that is known. */
export function saveListText({ kind }: ListTarget, count: number | undefined): string {
  return count ? t(`saveSized_${kind}`, count) : t(`saveThis_${kind}`);
}

export function failureText({ title, problem }: { title: string; problem: Problem }): string {
  return t('failedBecause', isolated(title), problem.message);
}

export function searchText({ done, total, secondsLeft }: NonNullable<RunView['search']>): string {
  return `${t('searchedOf', done, total)} · ${t('timeLeft', roughly(secondsLeft))}`;
}

/** Undefined unless the queue stands still. */
export function pauseText(summary: Summary | undefined): string | undefined {
  const pause = summary?.pause;
  return (
    pause && (pause.problem ? `${pause.problem.message} ${t('resumesAt', clock(pause.until ?? 0))}` : t('pausedByYou'))
  );
}

export function progressText({ phase, fraction, bytesPerSecond, secondsLeft, until = 0 }: Progress): string {
  if (phase === 'ad' && !until) return t('adShowing');
  if (phase === 'ad') return t('adWait', Math.max(1, Math.round((until - Date.now()) / 1000)));
  if (phase === 'budget') return t('budgetWait', clock(until));
  const figures = [
    fraction !== undefined && t('percent', Math.floor(fraction * 100)),
    bytesPerSecond && t('speed', Math.round(bytesPerSecond / 1e5) / 10),
    secondsLeft !== undefined && t('timeLeft', formatTime(secondsLeft)),
  ];
  return [t(phase), ...figures].filter(Boolean).join(' · ');
}
