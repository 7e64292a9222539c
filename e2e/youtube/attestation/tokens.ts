import { createHash, createHmac, randomBytes } from 'node:crypto';
import type { Profile } from '../profile';

export const TOKEN_LIFE_SECONDS = 43_200;

/** Who holds a minting key. Tokens from an `untrusted` one look right and fail at the wall. */
type Holder = 'page' | 'botguard' | 'untrusted';
export type Verdict = 'accepted' | 'missing' | 'forged' | 'untrusted' | 'expired' | 'wrong binding';

// Key id (16), expiry (4), hash of the binding (32), noise (28), then an HMAC (32) of all that.
// 112 bytes is within the real range and needs base64 padding. pages/browser/mint.js writes the same layout.
const EXPIRY_AT = 16;
const BINDING_AT = 20;
const NOISE_AT = 52;
const SIGNATURE_AT = 80;

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();
const sign = (key: Buffer, payload: Buffer): Buffer => createHmac('sha256', key).update(payload).digest();

/** Proof-of-origin tokens. */
export class Tokens {
  private readonly keys = new Map<string, { key: Buffer; holder: Holder }>();
  private expiredOnce: string | undefined;

  /** An integrity token: a key's id followed by the key. */
  issueKey(holder: Holder): Buffer {
    const integrity = randomBytes(EXPIRY_AT + 32);
    this.keys.set(integrity.toString('hex', 0, EXPIRY_AT), { key: integrity.subarray(EXPIRY_AT), holder });
    return integrity;
  }

  mint(binding: string, lifeSeconds = TOKEN_LIFE_SECONDS): string {
    const integrity = this.issueKey('page');
    const payload = randomBytes(SIGNATURE_AT);
    integrity.copy(payload, 0, 0, EXPIRY_AT);
    payload.writeUInt32BE(Math.floor(Date.now() / 1000) + lifeSeconds, EXPIRY_AT);
    sha256(binding).copy(payload, BINDING_AT);
    return `${Buffer.concat([payload, sign(integrity.subarray(EXPIRY_AT), payload)]).toString('base64url')}==`;
  }

  judge(token: Buffer, binding: string, minter: Profile['minter'] = 'ok'): Verdict {
    if (token.length === 0) return 'missing';
    const issued = this.keys.get(token.toString('hex', 0, EXPIRY_AT));
    if (!issued || !sign(issued.key, token.subarray(0, SIGNATURE_AT)).equals(token.subarray(SIGNATURE_AT))) {
      return 'forged';
    }
    // These two variants are decided here, so that they also apply to a page that is already open.
    if (issued.holder === 'untrusted' || (issued.holder === 'page' && minter === 'wrong')) return 'untrusted';
    if (issued.holder === 'page' && minter === 'expired-once') this.expiredOnce ??= token.toString('hex');
    if (this.expiredOnce === token.toString('hex')) return 'expired';
    if (token.readUInt32BE(EXPIRY_AT) <= Date.now() / 1000) return 'expired';
    return sha256(binding).equals(token.subarray(BINDING_AT, NOISE_AT)) ? 'accepted' : 'wrong binding';
  }

  forgetExpiredOnce(): void {
    this.expiredOnce = undefined;
  }
}
