import { test } from 'vitest';
import { FORMAT_NAMES } from '../../shared/formats';
import { killWhileSaving } from '../rig/kills';

const KILLS = 1000;
/** Each batch has a new home, and stays within the hourly budget. */
const BATCH = 40;

const batches = Array.from({ length: KILLS / BATCH }, (_, seed) => ({ seed, format: FORMAT_NAMES[seed % 3] }));

test.each(batches)(
  `${BATCH} kills while saving $format, seed $seed`,
  ({ format, seed }) => killWhileSaving(BATCH, format, seed),
  900_000,
);
