import { createHash } from 'node:crypto';
import { Cache } from '../lookup/cache';
import { withDeadline } from '../lookup/deadline';
import { get } from '../lookup/get';
import { Service } from '../lookup/service';
import { CATEGORY, type Cut, cutsOf, parseSegments, type Segment } from './segments';

export type { Cut };

const API = 'https://sponsor.ajay.app/api';
/** One of 65,536 prefixes, each shared by a great many videos. */
const PREFIX_LENGTH = 4;
const GAP_MS = 250;
const DEADLINE_MS = 6000;
const MAX_BYTES = 2_000_000;

const sponsorBlock = new Service('SponsorBlock', GAP_MS);
const found = new Cache<Segment[] | undefined>(200);

/** The parts of a video that SponsorBlock's users have marked as not music. It is never told the video's id. */
export async function findNonMusic(videoId: string, seconds: number, signal: AbortSignal): Promise<Cut[]> {
  const prefix = createHash('sha256').update(videoId).digest('hex').slice(0, PREFIX_LENGTH);
  const query = new URLSearchParams({ categories: JSON.stringify([CATEGORY]) });
  const request = get(`${API}/skipSegments/${prefix}?${query}`, MAX_BYTES);
  const segments = await withDeadline({ name: sponsorBlock.name, ms: DEADLINE_MS }, signal, (own) =>
    found.get(videoId, own, (shared) => sponsorBlock.read(request, (json) => parseSegments(json, videoId), shared)),
  );
  return cutsOf(segments ?? [], seconds);
}
