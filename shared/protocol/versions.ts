import { type Problem, problem } from '../errors';

/** Raised only for a change that an older peer cannot ignore. */
export const PROTOCOL_VERSION = 1;

export function protocolMismatch(extension: number, host: number): Problem | undefined {
  if (extension === host) return undefined;
  return problem(extension > host ? 'host.outdated' : 'extension.outdated');
}

export function isNewer(version: string, than: string): boolean {
  return version.localeCompare(than, 'en', { numeric: true }) > 0;
}

/** Which side to update when the two come from different releases. */
export function releaseMismatch(extension: string, host: string): Problem | undefined {
  if (extension === host) return undefined;
  return problem(
    isNewer(extension, host) ? 'host.outdated' : 'extension.outdated',
    `Extension ${extension}, helper ${host}`,
  );
}
