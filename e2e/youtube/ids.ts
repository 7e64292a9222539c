import { createHash, randomBytes } from 'node:crypto';

export const randomId = (length: number): string => randomBytes(length).toString('base64url').slice(0, length);

/** The same seed gives the same id in every process. At most 86 characters. */
export const stableId = (seed: string, length: number): string =>
  createHash('sha512').update(seed).digest('base64url').slice(0, length);

export const stableNumber = (seed: string): number => createHash('sha256').update(seed).digest().readUInt32BE() >>> 1;
