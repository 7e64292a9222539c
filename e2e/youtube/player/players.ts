import { stableNumber } from '../ids';
import type { PlayerVariant } from '../profile';

export interface Player {
  id: string;
  timestamp: number;
  variant: PlayerVariant;
  /** The secret of this player's two ciphers. */
  key: number;
}

export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const VARIANTS: PlayerVariant[] = ['ok', 'broken', 'endless-loop', 'memory-hog', 'enhanced-except'];

/** Player releases. As on YouTube, an id names one script for ever, so each variant has its own. */
export class Players {
  private readonly released: Player[] = [];

  constructor() {
    this.rotate();
  }

  rotate(): void {
    for (const variant of VARIANTS) {
      const serial = this.released.length;
      const id = stableNumber(`player ${serial}`).toString(16).padStart(8, '0');
      this.released.push({ id, variant, timestamp: 20_800 + serial, key: 3 + (serial % 59) });
    }
  }

  current(variant: PlayerVariant): Player {
    const player = this.released.findLast((each) => each.variant === variant);
    if (!player) throw new Error(`No player variant ${variant}`);
    return player;
  }

  find(matches: (player: Player) => boolean): Player | undefined {
    return this.released.find(matches);
  }
}

export const playerPath = ({ id }: Player): string => `/s/player/${id}/player_es6.vflset/en_US/base.js`;

/** What the player's script turns `n` into. */
export const solveN = ({ key }: Player, n: string): string =>
  [...n]
    .reverse()
    .map((letter, index) => ALPHABET[(ALPHABET.indexOf(letter) + key + index) % 64])
    .join('');

/** The `s` that the player's script turns into this signature. */
export const scramble = ({ key }: Player, signature: string): string =>
  [...(signature.slice(key) + signature.slice(0, key))].reverse().join('');
