import { type Problem, problem } from '../errors';

/** Raised only for a change that an older peer cannot ignore. */
export const PROTOCOL_VERSION = 1;

export function protocolMismatch(extension: number, host: number): Problem | undefined {
  if (extension === host) return undefined;
  return problem(extension > host ? 'host.outdated' : 'extension.outdated');
}

/** Which side to update when the two come from different releases. */
export function releaseMismatch(extension: string, host: string): Problem | undefined {
  const order = extension.localeCompare(host, 'en', { numeric: true });
  if (order === 0) return undefined;
  return problem(order > 0 ? 'host.outdated' : 'extension.outdated', `Extension ${extension}, helper ${host}`);
}
