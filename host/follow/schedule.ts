import type { Follow } from './store';

const HOUR_MS = 3_600_000;

/** Which lists to check now, and when to look again. With a link, that list is due and no other. */
export function dueFollows<Listed extends Pick<Follow, 'link' | 'checkedAt'>>(
  follows: Listed[],
  { now, hours, link }: { now: number; hours: number; link?: string },
): { due: Listed[]; nextCheckAt?: number } {
  const dueAt = ({ checkedAt = 0 }: Listed): number => checkedAt + hours * HOUR_MS;
  const due = follows.filter((follow) => (link ? follow.link === link : dueAt(follow) <= now));
  const times = follows.map((follow) => (due.includes(follow) ? now + hours * HOUR_MS : Math.max(now, dueAt(follow))));
  return { due, nextCheckAt: times.length ? Math.min(...times) : undefined };
}
