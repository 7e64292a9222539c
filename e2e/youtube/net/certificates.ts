import { createHash, X509Certificate } from 'node:crypto';
import { generate } from 'selfsigned';
import { HOSTS } from './hosts';

export interface Certificates {
  ca: string;
  key: string;
  cert: string;
  /** The hash that Chromium's --ignore-certificate-errors-spki-list takes. */
  spki: string;
}

const DNS_NAME = 2;

/** A throwaway authority, whose key is never stored, and one leaf for every served host. */
export async function makeCertificates(): Promise<Certificates> {
  const common = { keyType: 'ec', algorithm: 'sha256', notBeforeDate: new Date(Date.now() - 3_600_000) } as const;
  const authority = await generate([{ name: 'commonName', value: 'Tunekeep stand-in CA' }], {
    ...common,
    extensions: [
      { name: 'basicConstraints', cA: true, critical: true },
      { name: 'keyUsage', keyCertSign: true, critical: true },
    ],
  });
  const leaf = await generate([{ name: 'commonName', value: 'www.youtube.com' }], {
    ...common,
    ca: { key: authority.private, cert: authority.cert },
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames: HOSTS.map((value) => ({ type: DNS_NAME, value })) },
    ],
  });
  const publicKey = new X509Certificate(leaf.cert).publicKey.export({ type: 'spki', format: 'der' });
  const spki = createHash('sha256').update(publicKey).digest('base64');
  return { ca: authority.cert, key: leaf.private, cert: leaf.cert, spki };
}
