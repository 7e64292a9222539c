import type { Problem } from '../../../shared/errors';
import type { NewerRelease } from '../../../shared/protocol/views';
import { BUILD } from './build';
import { releasePage } from './page';

const DAY_MS = 24 * 3_600_000;
/** By then YouTube has usually broken something. */
const OLD_DAYS = 90;
/** What a change at YouTube can look like. */
const MAY_BE_MENDED = /^(youtube\.|download\.|token\.|tab\.|video\.unavailable|list\.(unavailable|incomplete))/;

/** What there is to say about this copy being out of date, if anything. */
export function ageNote(days: number, newer: NewerRelease | undefined): string {
  const age =
    days > OLD_DAYS && `This copy of Tunekeep is ${Math.floor(days)} days old, and YouTube may have changed since.`;
  const update = newer && `Version ${newer.version} is out: ${newer.page}`;
  return [age, update].filter(Boolean).join(' ');
}

export function currentAgeNote(): string {
  return ageNote((Date.now() - BUILD.madeAt) / DAY_MS, releasePage.newer);
}

/** A failure that a newer Tunekeep might not have says so. */
export function withAgeNote(problem: Problem): Problem {
  const note = MAY_BE_MENDED.test(problem.code) && currentAgeNote();
  return note ? { ...problem, message: `${problem.message} ${note}`, ageNote: note } : problem;
}
