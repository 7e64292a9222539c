import browser from 'webextension-polyfill';
import { problem } from '../../shared/errors';
import type { TrackScope } from '../../shared/protocol/library';
import type { Outcome } from '../../shared/protocol/messages';
import type { Params, RequestName, Result } from '../../shared/protocol/requests';
import type { BridgeEvent, BridgeMessage, MendingPage } from './messages';

/** Asks the host, through the background. Never throws. There is no port to go dead when the worker restarts. */
export async function ask<Name extends RequestName>(name: Name, params: Params<Name>): Promise<Outcome<Result<Name>>> {
  try {
    const message: BridgeMessage = { type: 'request', name, params };
    return (
      (await browser.runtime.sendMessage<BridgeMessage, Outcome<Result<Name>>>(message)) ?? {
        error: problem('host.stopped'),
      }
    );
  } catch {
    return { error: problem('request.invalid', 'The extension has been reloaded') };
  }
}

/** Returns the function that stops listening. */
export function onEvent(listener: (event: BridgeEvent) => void): () => void {
  const receive = (message: unknown): undefined => {
    const received = message as BridgeMessage;
    if (received.type === 'event') listener(received.event);
  };
  browser.runtime.onMessage.addListener(receive);
  return () => browser.runtime.onMessage.removeListener(receive);
}

export function openInLibrary(scope: TrackScope): void {
  void browser.runtime.sendMessage({ type: 'open-in-library', scope } satisfies BridgeMessage);
}

export function openPage(page: MendingPage): void {
  void browser.runtime.sendMessage({ type: 'open-page', page } satisfies BridgeMessage);
}
