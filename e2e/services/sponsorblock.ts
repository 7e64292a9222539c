import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { Breach, type Exchange, sendJson } from '../youtube/net/exchange';
import { Service } from './service';

export interface SegmentOptions {
  start: number;
  end: number;
  /** The video's length at submission, if not its present one. 0 is unknown. */
  videoDuration?: number;
  votes?: number;
  locked?: boolean;
  category?: string;
}

const LOWEST_VOTES_SERVED = -1;

export class SponsorBlock extends Service {
  private readonly videos = new Map<string, ReturnType<typeof segmentOf>[]>();

  /** Replaces the video's segments. */
  add({ id, seconds }: { id: string; seconds: number }, segments: SegmentOptions[]): void {
    this.videos.set(
      id,
      segments.map((segment) => segmentOf({ videoDuration: seconds, ...segment })),
    );
  }

  serve(exchange: Exchange): Promise<void> {
    return this.answer(exchange, () => {
      const { pathname, searchParams } = exchange.url;
      if (searchParams.has('videoID')) throw new Breach(400, 'the video id was given away');
      const prefix = /^\/api\/skipSegments\/([\da-f]{3,32})$/i.exec(pathname)?.[1]?.toLowerCase();
      if (!prefix) throw new Breach(400, 'malformed hash prefix');
      const categories = categoriesOf(searchParams);
      const found = [...this.videos]
        .filter(([id]) => createHash('sha256').update(id).digest('hex').startsWith(prefix))
        .map(([videoID, all]) => ({
          videoID,
          segments: all.filter(({ category, votes }) => categories.includes(category) && votes >= LOWEST_VOTES_SERVED),
        }))
        .filter(({ segments }) => segments.length > 0);
      // A real prefix is shared with other videos, and they may come first.
      const stranger = { videoID: 'sameHashAs0', segments: [segmentOf({ start: 0, end: 3, category: categories[0] })] };
      sendJson(exchange, found.length > 0 ? [stranger, ...found] : [], found.length > 0 ? 200 : 404);
    });
  }
}

function categoriesOf(query: URLSearchParams): string[] {
  const list = query.get('categories');
  if (list === null) return query.has('category') ? query.getAll('category') : ['sponsor'];
  try {
    return z.array(z.string()).parse(JSON.parse(list));
  } catch {
    throw new Breach(400, 'categories is not a JSON list');
  }
}

function segmentOf({ start, end, videoDuration = 0, votes = 0, locked, category = 'music_offtopic' }: SegmentOptions) {
  return {
    category,
    actionType: 'skip',
    segment: [start, end],
    UUID: randomBytes(32).toString('hex'),
    videoDuration,
    locked: locked ? 1 : 0,
    votes,
    description: '',
  };
}
