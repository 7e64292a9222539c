import { messageOf, TunekeepError } from '../../../shared/errors';
import { unlessAborted } from '../../system/tasks';
import type { Decipherer } from '../cipher';
import type { YouTubeContext } from '../context';

/** This solver cannot read the address; the next one may. */
export class Undeciphered extends TunekeepError {}

/** One route's way through the solvers and the player's builds. */
export class Deciphering {
  /** Addresses that an earlier solver gave, and the media server refused. */
  private readonly refused = new Set<string>();
  private latest: string | undefined;

  private constructor(
    public current: Decipherer,
    private readonly others: AsyncGenerator<Decipherer>,
    private readonly signal: AbortSignal,
  ) {}

  /** `recheck` asks YouTube again which player is current. */
  static async start({ settings, signal }: YouTubeContext, recheck: boolean): Promise<Deciphering> {
    const all = (await import('../cipher')).decipherers(settings.playerId, recheck);
    const first = await unlessAborted(all.next(), signal);
    if (first.done) throw new TunekeepError('youtube.changed', 'Its player cannot be used');
    return new Deciphering(first.value, all, signal);
  }

  async decipher(url: string | undefined, signatureCipher: string | undefined): Promise<URL> {
    const address = await unlessAborted(this.current.decipher(url, signatureCipher), this.signal).catch((error) => {
      this.signal.throwIfAborted();
      throw new Undeciphered('youtube.changed', error instanceof TunekeepError ? error.detail : messageOf(error));
    });
    // Two solvers that agree are both right, and the refusal has another cause.
    if (this.refused.has(address.href)) throw new TunekeepError('download.failed', 'The media server answered 403');
    this.latest = address.href;
    return address;
  }

  /** Whether there is another solver or build to try. */
  async moveOn(): Promise<boolean> {
    if (this.latest) this.refused.add(this.latest);
    const next = await unlessAborted(this.others.next(), this.signal).catch(() => undefined);
    this.signal.throwIfAborted();
    if (!next || next.done) return false;
    this.current = next.value;
    return true;
  }
}
