import type { Problem } from '../../shared/errors';
import type { TrackScope } from '../../shared/protocol/library';
import type { HostEvent } from '../../shared/protocol/messages';

/** What passes between the background and the extension's pages and content scripts. */

export interface BridgeRequest {
  type: 'request';
  name: string;
  params: unknown;
}

/** `lost` means that the host stopped and could not be started again. */
export type BridgeEvent = HostEvent | { name: 'lost'; problem: Problem };

/** The pages that a notice can send the user to. */
export const MENDING_PAGES = ['settings', 'help'] as const;
export type MendingPage = (typeof MENDING_PAGES)[number];

export type BridgeMessage =
  | BridgeRequest
  | { type: 'event'; event: BridgeEvent }
  | { type: 'sabr-addresses' }
  | { type: 'playing-link' }
  | { type: 'open-in-library'; scope: TrackScope }
  | { type: 'open-page'; page: MendingPage };
