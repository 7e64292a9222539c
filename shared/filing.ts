import { z } from 'zod';
import { Name } from './fields';

/** What a path pattern can name of a save, beyond the track's tags. */
export const Filing = z.object({
  /** The list that it was saved from, and its place there, padded to the list's length. */
  playlist: Name.optional(),
  position: z
    .string()
    .regex(/^\d{1,6}$/)
    .optional(),
  /** Of the upload, as YYYY-MM-DD. */
  date: z
    .string()
    .regex(/^\d{4}-\d\d-\d\d$/)
    .optional(),
});
export type Filing = z.infer<typeof Filing>;

export const FILING_NAMES = Object.keys(Filing.shape) as (keyof Filing)[];

/** Those of the values that are sound. */
export function filingOf(value: (name: keyof Filing) => unknown): Filing {
  return Object.fromEntries(FILING_NAMES.map((name) => [name, Filing.shape[name].safeParse(value(name)).data]));
}

/** A file notes only what its path is made from. */
export function usedBy(pattern: string, filing: Filing): Filing {
  return filingOf((name) => (pattern.includes(`{${name}}`) ? filing[name] : undefined));
}
