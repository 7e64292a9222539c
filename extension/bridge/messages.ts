import type { Problem } from '../../shared/errors';
import type { HostEvent } from '../../shared/protocol/messages';

/** What passes between the background and the extension's pages and content scripts. */

export interface BridgeRequest {
  type: 'request';
  name: string;
  params: unknown;
}

/** `lost` means that the host stopped and could not be started again. */
export type BridgeEvent = HostEvent | { name: 'lost'; problem: Problem };

export type BridgeMessage =
  | BridgeRequest
  | { type: 'event'; event: BridgeEvent }
  | { type: 'sabr-addresses' }
  | { type: 'playing-link' }
  | { type: 'open-options' };
