import { readFile } from 'node:fs/promises';
import path from 'node:path';
import tls from 'node:tls';
import type { Machine } from '../folders';
import { outputOf } from '../programs';

const LINUX_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
];
const LIST_WINDOWS_ROOTS =
  "dir Cert:\\CurrentUser\\Root | % { '-----BEGIN CERTIFICATE-----'; " +
  "[Convert]::ToBase64String($_.RawData, 'InsertLineBreaks'); '-----END CERTIFICATE-----' }";

/** Node's own authorities, and those that an antivirus or a company has added to the system. */
export async function allAuthorities(machine: Machine): Promise<string[]> {
  const { env } = machine;
  const texts = await Promise.all([
    systemAuthorities(machine),
    ...[env.SSL_CERT_FILE, env.NODE_EXTRA_CA_CERTS].map(readIfThere),
  ]);
  const added = texts.join('\n').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return [...tls.rootCertificates, ...added];
}

async function systemAuthorities({ platform, env }: Machine): Promise<string | undefined> {
  // Node has this from 22.15 on.
  const { getCACertificates } = tls as { getCACertificates?(kind: 'system'): string[] };
  if (getCACertificates) return getCACertificates('system').join('\n');
  if (platform === 'win32') {
    const powershell = path.join(env.SystemRoot ?? 'C:\\Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
    return outputOf(powershell, ['-NoProfile', '-NonInteractive', '-Command', LIST_WINDOWS_ROOTS]);
  }
  if (platform === 'darwin')
    return outputOf('/usr/bin/security', ['find-certificate', '-a', '-p', '/Library/Keychains/System.keychain']);
  return (await Promise.all(LINUX_BUNDLES.map(readIfThere))).join('\n');
}

async function readIfThere(file: string | undefined): Promise<string> {
  return file ? readFile(file, 'latin1').catch(() => '') : '';
}
