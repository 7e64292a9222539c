import { TunekeepError } from '../../../shared/errors';
import { DESKTOP_AGENT, ORIGIN } from '../http';
import { type Client, routeTable } from '../route-table';

/** A key of the route table's clients. `WEB` and `WEB_REMIX` are always there. */
export type ClientName = string;

export function clientNamed(name: ClientName): Client {
  const client = routeTable().clients[name];
  if (!client) throw new TunekeepError('youtube.changed', `The client ${name} has just been withdrawn`);
  return client;
}

export function originOf(client: ClientName): string {
  return clientNamed(client).origin ?? ORIGIN;
}

/** The web clients take on the browser's own user agent, when there is a browser. */
export function userAgentOf(client: ClientName, browserAgent?: string): string {
  return clientNamed(client).userAgent ?? browserAgent ?? DESKTOP_AGENT;
}
