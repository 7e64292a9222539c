import type { YouTubeContext } from './context';
import type { RouteAudio } from './routes/route-audio';
import { type AudioOffers, RouteSearch } from './routes/route-search';
import type { Route } from './routes/table';

/** A video's audio, by whichever route gives it. */
export class VideoAudio {
  private constructor(
    public current: RouteAudio,
    private readonly offers: AudioOffers,
  ) {}

  /** Finds a route that offers audio, or tries just the one given. No media is fetched yet. */
  static async find(videoId: string, context: YouTubeContext, only?: Route): Promise<VideoAudio> {
    const search = new RouteSearch(videoId, context);
    const offers = only ? search.oneRoute(only) : search.everyRoute();
    return new VideoAudio((await offers.next()).value, offers);
  }

  /** Runs `download` again, with another address or route, for as long as that can help. */
  async withRetries<Value>(download: (audio: RouteAudio) => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await download(this.current);
      } catch (error) {
        this.current = (await this.offers.throw(error)).value;
      }
    }
  }
}
