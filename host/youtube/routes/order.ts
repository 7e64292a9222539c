import type { ErrorCode } from '../../../shared/errors';
import type { Route, RouteTable } from '../route-table';

export interface Step {
  route: Route;
  isSignedIn: boolean;
}

export interface Situation {
  table: RouteTable;
  /** The user's own order, if there is one. */
  chosen: string[];
  lastThatWorked?: string;
  hasBrowser: boolean;
  account: 'never' | 'when-needed' | 'always';
  isOneOfMany: boolean;
}

/** What to try next, given what has failed and why. */
export function nextStep(tried: (Step & { code?: ErrorCode })[], situation: Situation): Step | undefined {
  const always = situation.account === 'always' ? stepsFor(situation, true, situation.table.first.premium) : [];
  const isNew = ({ route, isSignedIn }: Step): boolean =>
    !tried.some((step) => step.route === route && step.isSignedIn === isSignedIn);
  return [...always, ...stepsAfter(tried, situation)].find(isNew);
}

/** How many different clients have failed with one of these codes. */
export function clientsThatSaid(tried: { code?: ErrorCode; route: Route }[], ...codes: ErrorCode[]): number {
  return new Set(tried.filter(({ code }) => code && codes.includes(code)).map(({ route }) => route.client)).size;
}

function stepsAfter(tried: { code?: ErrorCode; route: Route }[], situation: Situation): Step[] {
  const clientsWith = (...codes: ErrorCode[]): number => clientsThatSaid(tried, ...codes);
  const { lastThatWorked, isOneOfMany } = situation;
  const { first } = situation.table;
  const anonymous = stepsFor(situation, false, lastThatWorked ? [lastThatWorked] : []);
  const signedIn = stepsFor(situation, true, first.account);

  if (clientsWith('video.private', 'video.paid')) return signedIn;
  // Without an account, only the embedded player ever gets past an age check.
  if (clientsWith('video.age'))
    return [...anonymous.filter(({ route }) => first.ageCheck.includes(route.name)), ...signedIn];
  if (!clientsWith('youtube.bot-check', 'youtube.rate-limited')) return anonymous;

  const ordered = stepsFor(situation, false, first.botCheck);
  const browsers = situation.chosen.length
    ? ordered
    : ordered.filter(({ route }) => first.botCheck.includes(route.name));
  const botChecks = isOneOfMany ? 0 : clientsWith('youtube.bot-check');
  // One client's bot check says little about the others, and is no reason to risk the account yet.
  return [...browsers, ...(botChecks > 1 ? signedIn : []), ...anonymous, ...(botChecks ? signedIn : [])];
}

function stepsFor({ table, chosen, hasBrowser, account }: Situation, isSignedIn: boolean, first: string[]): Step[] {
  if (isSignedIn && account === 'never') return [];
  const names = chosen.length ? chosen : [...first, ...table.routes.map(({ name }) => name)];
  return [...new Set(names)]
    .flatMap((name) => table.routes.filter((route) => route.name === name))
    .filter(({ muxed }) => !muxed || chosen.length > 0)
    .filter(({ token }) => hasBrowser || token !== 'required')
    .filter(({ cookies }) => cookies !== (isSignedIn ? 'never' : 'required'))
    .map((route) => ({ route, isSignedIn }));
}
