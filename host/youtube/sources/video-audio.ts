import type { YouTubeContext } from '../context';
import { checkedBytes } from './checked-bytes';
import type { AudioOffer, AudioOffers, AudioSource } from './source';

/** A video's audio, by whichever of a source's offers gives it. */
export class VideoAudio {
  private constructor(
    public current: AudioOffer,
    private readonly offers: AudioOffers,
    private readonly signal: AbortSignal,
  ) {}

  /** Takes the source's first offer. No media is fetched yet. It is closed when the context's signal aborts. */
  static async find(videoId: string, context: YouTubeContext, source: AudioSource): Promise<VideoAudio> {
    const offers = source(videoId, context);
    const audio = new VideoAudio(offerIn(await offers.next()), offers, context.signal);
    if (context.signal.aborted) await audio.close();
    else context.signal.addEventListener('abort', audio.close);
    return audio;
  }

  /** The current offer's bytes from `offset` on. */
  bytes(offset: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    return checkedBytes(this.current.download(offset, signal), offset, this.current.stream.bytes);
  }

  /** Runs `download` again, with another address, route or source, for as long as that can help. */
  async withRetries<Value>(download: (offer: AudioOffer) => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        const value = await download(this.current);
        await this.offers.next();
        return value;
      } catch (error) {
        this.current = offerIn(await this.offers.throw(error));
      }
    }
  }

  /** Lets the source give back what it holds. The facts stay. */
  readonly close = async (): Promise<void> => {
    this.signal.removeEventListener('abort', this.close);
    await this.offers.return();
  };
}

function offerIn(next: IteratorResult<AudioOffer, void>): AudioOffer {
  if (next.done) throw new Error('A source of audio ended without a reason');
  return next.value;
}
