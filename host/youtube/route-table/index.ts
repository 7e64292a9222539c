import bundled from './routes.json';
import type { RouteTable } from './schema';

export type { Client, Route, RouteTable } from './schema';

/** The routes and clients that hold now. */
export function routeTable(): RouteTable {
  return bundled as RouteTable;
}
