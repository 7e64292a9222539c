import { z } from 'zod';
import { Name } from './fields';

/** Why a track's names are worth a look. */
export const DOUBT_REASONS = [
  /** The title names no artist, so the channel stands in. */
  'channel',
  /** Either half of the title could be the song. */
  'order',
  /** The title lists several people, and does not say who sings. */
  'credit-list',
  /** Some words may not belong to the names. */
  'extra-words',
  /** The catalogue has a song that nearly fits. */
  'near-match',
  /** Neither the channel nor the catalogue confirms the names. */
  'unconfirmed',
] as const;
export type DoubtReason = (typeof DOUBT_REASONS)[number];

export const Doubt = z.object({
  reason: z.enum(DOUBT_REASONS).catch('unconfirmed'),
  /** The other reading, or the near match. */
  other: z.object({ artist: Name, title: Name }).optional().catch(undefined),
});
export type Doubt = z.infer<typeof Doubt>;
