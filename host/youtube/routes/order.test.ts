import { expect, test } from 'vitest';
import table from '../route-table/routes.json';
import { nextStep } from './order';

const USUAL = { table, chosen: [], hasBrowser: true, account: 'never', isOneOfMany: false };

/** Every step in turn, when each fails with the same code. A plus marks the account. */
function order(code, situation = {}) {
  const tried = [];
  for (let step = nextStep(tried, { ...USUAL, ...situation }); step; step = nextStep(tried, { ...USUAL, ...situation }))
    tried.push({ ...step, code: step.route.name === 'page' ? undefined : code });
  return tried.map(({ route, isSignedIn }) => route.name + (isSignedIn ? '+' : '')).join(' ');
}

test('ordinary failures go down the table, from the route that last worked, and never to the account', () => {
  expect(order('download.failed', { account: 'when-needed', lastThatWorked: 'mweb' })).toBe(
    'mweb visionos samsung-tv web-remix embedded web-sabr page',
  );
  expect(order('download.failed', { hasBrowser: false })).toBe('visionos samsung-tv embedded');
});

test('a bot check goes to the page, the player token and then the account', () => {
  expect(order('youtube.bot-check', { account: 'when-needed' })).toMatch(
    /^visionos page web-sabr embedded\+ samsung-tv\+/,
  );
  expect(order('youtube.bot-check', { account: 'when-needed', isOneOfMany: true })).not.toContain('+');
  expect(order('youtube.rate-limited', { account: 'when-needed' })).not.toContain('+');
  expect(order('youtube.bot-check')).toBe('visionos page web-sabr samsung-tv web-remix mweb embedded');
});

test('a private video is asked for again only with the account, and an age check by the embedded player too', () => {
  expect(order('video.private')).toBe('visionos');
  expect(order('video.private', { account: 'when-needed', isOneOfMany: true })).toMatch(/^visionos embedded\+/);
  expect(order('video.age')).toBe('visionos embedded');
});

test('"always" starts with the clients that have Premium, and the user’s own order is kept', () => {
  expect(order('download.failed', { account: 'always' })).toMatch(/^web-remix\+ web-creator\+ .* visionos /);
  expect(order('youtube.bot-check', { chosen: ['mweb', 'visionos', 'page'] })).toBe('mweb visionos page');
});
