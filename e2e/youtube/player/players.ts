import { randomId, stableNumber } from '../ids';
import { PLAYER_VARIANTS, type PlayerVariant } from '../profile';

export const BUILD_PATHS = {
  es6: 'player_es6.vflset/en_US/base.js',
  tv: 'tv-player-ias.vflset/tv-player-ias.js',
  ias: 'player_ias.vflset/en_US/base.js',
};
export type Build = keyof typeof BUILD_PATHS;

type Pair = [scrambled: string, solved: string];

/** A script from elsewhere. The stand-in cannot work out its ciphers, so it hands out values whose answers are known. */
export interface GivenScript {
  source: Buffer;
  timestamp: number;
  n: Pair;
  /** Without this, addresses come with their signature in the clear. */
  signature?: Pair;
  /** Pages run it too, in place of the stand-in's player. */
  inPages?: boolean;
}

export interface Player {
  id: string;
  timestamp: number;
  variant: PlayerVariant;
  /** The builds that have this script. */
  builds: Build[];
  /** The secret of this player's two ciphers. */
  key: number;
  given?: GivenScript;
}

export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Player releases. As on YouTube, an id names one set of scripts for ever, so each variant has its own. */
export class Players {
  private readonly released: Player[] = [];
  /** Named by `/iframe_api` in place of the current one. */
  given: Player | undefined;

  constructor() {
    this.rotate();
  }

  rotate(): void {
    for (const variant of PLAYER_VARIANTS) {
      const id = stableNumber(`player ${this.released.length}`).toString(16).padStart(8, '0');
      if (variant === 'tv-only') this.release(id, 'address-class', ['tv']);
      this.release(id, variant, variant === 'tv-only' ? ['es6', 'ias'] : ['es6', 'tv', 'ias']);
    }
  }

  serve(given: GivenScript): void {
    const id = stableNumber(`given ${this.released.length}`).toString(16).padStart(8, '0');
    this.given = { id, variant: 'ok', builds: ['es6'], timestamp: given.timestamp, key: 0, given };
    this.released.unshift(this.given);
  }

  /** The given script, if pages are to run it. */
  get real(): Player | undefined {
    return this.given?.given?.inPages ? this.given : undefined;
  }

  current(variant: PlayerVariant): Player {
    const player = this.released.findLast((each) => each.variant === variant && each.builds.includes('es6'));
    if (!player) throw new Error(`No player variant ${variant}`);
    return player;
  }

  find(matches: (player: Player) => boolean): Player | undefined {
    return this.released.find(matches);
  }

  private release(id: string, variant: PlayerVariant, builds: Build[]): void {
    const serial = this.released.length;
    this.released.push({ id, variant, builds, timestamp: 20_800 + serial, key: 3 + (serial % 59) });
  }
}

export const playerPath = ({ id }: Player, build: Build = 'es6'): string => `/s/player/${id}/${BUILD_PATHS[build]}`;

/** The `n` of a new player response. */
export const newN = (player: Player | undefined): string => player?.given?.n[0] ?? randomId(18);

/** What the player's script turns `n` into. */
export const solveN = ({ key, given }: Player, n: string): string =>
  given?.n[1] ??
  [...n]
    .reverse()
    .map((letter, index) => ALPHABET[(ALPHABET.indexOf(letter) + key + index) % 64])
    .join('');

/** The `s` that the player's script turns into this signature, if one is known. */
export const scramble = ({ key, given }: Player, signature: string): string | undefined =>
  given ? given.signature?.[0] : [...(signature.slice(key) + signature.slice(0, key))].reverse().join('');
