import { releasePage } from '../../system/release/page';
import bundled from './routes.json';
import { RouteTable } from './schema';

export type { Client, Route, RouteTable } from './schema';

/** The routes and clients that hold now. */
export function routeTable(): RouteTable {
  return newestOf(bundled as RouteTable, releasePage.published?.routes);
}

/** A published table counts if it is valid and newer. The bundled one is the floor: what it alone has is tried last. */
export function newestOf(floor: RouteTable, published: unknown): RouteTable {
  const table = published === undefined ? undefined : RouteTable.safeParse(published).data;
  if (!table || table.revision <= floor.revision) return floor;
  const leftOut = floor.routes.filter(({ name }) => !table.routes.some((route) => route.name === name));
  return { ...table, clients: { ...floor.clients, ...table.clients }, routes: [...table.routes, ...leftOut] };
}
