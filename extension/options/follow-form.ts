import { formatTime, parseTypedTime } from '../../shared/time';
import type { FollowRules } from '../../shared/tracks';

/** A followed list's rules, as the texts and ticks of its form. */

export const EMPTY = {
  link: '',
  folder: '',
  minLength: '',
  maxLength: '',
  exclude: '',
  onlyNew: false,
  noShorts: false,
};
export type Form = typeof EMPTY;

export function rulesOf({ folder, minLength, maxLength, exclude, onlyNew, noShorts }: Form): FollowRules | undefined {
  const [minSeconds, maxSeconds] = [minLength, maxLength].map((text) =>
    text.trim() ? (parseTypedTime(text) ?? Number.NaN) : undefined,
  );
  if (Number.isNaN(minSeconds) || Number.isNaN(maxSeconds)) return undefined;
  const words = exclude
    .split(',')
    .map((word) => word.trim())
    .filter(Boolean);
  return { onlyNew, noShorts, minSeconds, maxSeconds, exclude: words, folder: folder.trim() || undefined };
}

export function formOf(
  link: string,
  { folder = '', minSeconds, maxSeconds, exclude = [], onlyNew = false, noShorts = false }: FollowRules,
): Form {
  const [minLength = '', maxLength = ''] = [minSeconds, maxSeconds].map((seconds) =>
    seconds ? formatTime(seconds) : '',
  );
  return { link, folder, minLength, maxLength, exclude: exclude.join(', '), onlyNew, noShorts };
}

/** Shows how the typed lengths are read, so that "3" is seen to be three seconds. */
export function withLengthsAsRead(form: Form): Form {
  const asRead = (text: string): string => {
    const seconds = parseTypedTime(text);
    return seconds === undefined || !Number.isInteger(seconds) ? text : formatTime(seconds);
  };
  return { ...form, minLength: asRead(form.minLength), maxLength: asRead(form.maxLength) };
}
