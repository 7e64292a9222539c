import { TunekeepError } from '../../../shared/errors';
import type { Field } from './program';

/** Solves what a format's address has scrambled: `n`, and the signature if it comes as a `signatureCipher`. */
export async function decipherAddress(
  url: string | undefined,
  signatureCipher: string | undefined,
  solve: (field: Field, value: string) => Promise<string>,
): Promise<URL> {
  const cipher = new URLSearchParams(url ? '' : signatureCipher);
  const text = url || cipher.get('url') || '';
  if (!URL.canParse(text)) throw new TunekeepError('youtube.changed', 'The audio has no address');
  const address = new URL(text);
  const signature = cipher.get('s');
  if (signature) address.searchParams.set(cipher.get('sp') || 'signature', await solve('signature', signature));
  const n = address.searchParams.get('n');
  if (n) address.searchParams.set('n', await solve('n', n));
  return address;
}
