import { expect, test } from 'vitest';
import { ROUTE_NAMES } from '../../../shared/settings';
import { newestOf } from '.';
import bundled from './routes.json';
import { RouteTable } from './schema';

const withClient = (change) => ({
  ...bundled,
  clients: { ...bundled.clients, WEB: { ...bundled.clients.WEB, ...change } },
});

test('the bundled table is valid, and the routes setting can name each of its routes', () => {
  expect(
    RouteTable.parse(bundled)
      .routes.map(({ name }) => name)
      .sort(),
  ).toEqual([...ROUTE_NAMES].sort());
});

test.each([
  ['another host', withClient({ origin: 'https://www.youtube.com.example' })],
  ['another home page', withClient({ homePage: 'https://example.com/?https://m.youtube.com/' })],
  ['a header of its own', withClient({ userAgent: 'a\r\ncookie: b' })],
  ['a field that would replace ours', withClient({ device: { hl: 'de' } })],
  ['an unknown field', withClient({ script: 'run()' })],
  ['a route without a client', { ...bundled, clients: {} }],
  ['a route twice', { ...bundled, routes: [bundled.routes[0], bundled.routes[0]] }],
  ['a later format', { ...bundled, version: 2 }],
])('a table with %s is refused', (_, table) => {
  expect(RouteTable.safeParse(table).success).toBe(false);
});

test('only a valid, newer table replaces the bundled one, which stays behind it', () => {
  const route = { ...bundled.routes[0], name: 'headset', client: 'HEADSET' };
  const newer = {
    ...bundled,
    revision: bundled.revision + 1,
    clients: { HEADSET: { id: 9, name: 'HEADSET' } },
    routes: [route],
  };
  const { routes, clients } = newestOf(bundled, newer);
  expect([routes, clients]).toEqual([[route, ...bundled.routes], { ...bundled.clients, ...newer.clients }]);
  for (const other of [undefined, null, 'text', { ...newer, revision: bundled.revision }, { ...newer, routes: [] }])
    expect(newestOf(bundled, other)).toBe(bundled);
});
