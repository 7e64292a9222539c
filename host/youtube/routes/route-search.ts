import { setTimeout as sleep } from 'node:timers/promises';
import { type ErrorCode, hasCode, NETWORK_FAILURES, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { log } from '../../system/log';
import { BadStream, cookiesFor, FinalRefusal, MediaRefused, type YouTubeContext } from '../context';
import { StallTimer } from '../media/stall-timer';
import { askRoute, NotApplicable, type RouteAnswer } from './ask';
import { Credentials } from './credentials';
import { rememberRoute, routesFor } from './order';
import { type Attempt, RouteAudio } from './route-audio';
import type { Route } from './table';

/** Failures that another route may get past, the most telling first. */
const ROUTE_FAILURES: ErrorCode[] = [
  'video.age',
  'video.drm',
  'youtube.bot-check',
  'download.failed',
  'token.unavailable',
  'video.unavailable',
  'youtube.changed',
];
const MAX_DAMAGED_STREAMS = 2;
const OFFLINE_RETRY_MS = 1000;

/** Offers a video's audio to `use`, route after route, until `use` returns. */
export class RouteSearch<Value> {
  private readonly attempt: Attempt;
  /** Two routes can share one client's response. */
  private readonly answers = new Map<Route['client'], RouteAnswer>();

  constructor(
    videoId: string,
    private readonly context: YouTubeContext,
    private readonly use: (offer: RouteAudio) => Promise<Value>,
  ) {
    const credentials = new Credentials(videoId, context);
    this.attempt = { videoId, context, credentials, stallTimer: new StallTimer(), damagedStreams: new Set() };
  }

  async run(): Promise<Value> {
    try {
      return await this.tryRoutes(routesFor(this.context, false));
    } catch (error) {
      const cookie = hasCode(error, 'video.private', 'video.age', 'video.paid') && (await cookiesFor(this.context));
      const routes = routesFor(this.context, true);
      if (!cookie || routes.length === 0) throw error;
      this.attempt.credentials.cookie = cookie;
      this.answers.clear();
      return this.tryRoutes(routes);
    }
  }

  /** Tries one route, with each of its second chances taken once. */
  async tryRoute(route: Route): Promise<Value> {
    const { stallTimer, damagedStreams } = this.attempt;
    let isRenewal = false;
    for (;;) {
      const startedAt = Date.now();
      let offer: RouteAudio | undefined;
      try {
        const answer = this.answers.get(route.client) ?? (await askRoute(route, this.attempt, isRenewal));
        this.answers.set(route.client, answer);
        offer = new RouteAudio(route, answer, this.attempt, isRenewal);
        return await this.use(offer);
      } catch (error) {
        this.context.signal.throwIfAborted();
        if (stallTimer.isExhausted) throw error;
        if (error instanceof BadStream && offer) {
          if (damagedStreams.add(offer.stream.key).size >= MAX_DAMAGED_STREAMS)
            throw new FinalRefusal(error.code, error.detail);
          continue;
        }
        if (hasCode(error, ...NETWORK_FAILURES) && stallTimer.hasStarted) {
          await sleep(OFFLINE_RETRY_MS, undefined, { signal: this.context.signal });
          stallTimer.spend(Date.now() - startedAt);
          continue;
        }
        if (isRenewal || !deservesRenewal(route, error)) throw error;
        isRenewal = true;
        this.answers.delete(route.client);
      }
    }
  }

  private async tryRoutes(routes: Route[]): Promise<Value> {
    const { videoId, stallTimer, credentials } = this.attempt;
    const failures: TunekeepError[] = [];
    const answered: TunekeepError[] = [];
    for (const route of routes) {
      // Without an account, only the embedded player ever gets past an age check.
      if (!credentials.cookie && route.name !== 'embedded' && failures.some(({ code }) => code === 'video.age'))
        continue;
      try {
        return await this.tryRoute(route);
      } catch (error) {
        if (error instanceof NotApplicable) continue;
        if (error instanceof TunekeepError) log(`${videoId} by ${route.name}: ${error.code} ${error.detail ?? ''}`);
        if (error instanceof Blocked || error instanceof FinalRefusal || !hasCode(error, ...ROUTE_FAILURES))
          throw error;
        failures.push(error);
        if (this.answers.has(route.client)) answered.push(error);
        if (stallTimer.isExhausted) break;
      }
    }
    if (answered.length && answered.every(({ code }) => code === 'youtube.bot-check'))
      throw new Blocked('youtube.bot-check');
    const [best] = failures.sort((a, b) => ROUTE_FAILURES.indexOf(a.code) - ROUTE_FAILURES.indexOf(b.code));
    throw best ?? new TunekeepError('settings.invalid', 'None of the routes in the settings can be used from here');
  }
}

/** VISIONOS's bot check is often for one request only; "reload" can mean that the player script has been replaced. */
function deservesRenewal(route: Route, error: unknown): boolean {
  if (error instanceof MediaRefused) return true;
  if (error instanceof Blocked) return false;
  if (hasCode(error, 'youtube.bot-check')) return route.name === 'visionos';
  return route.scrambled && hasCode(error, 'youtube.changed') && /reloaded/.test(error.message);
}

/** Call once a route has delivered a whole song. */
export function noteSuccess({ route, stream }: RouteAudio): void {
  if (!stream.isFallback && route.cookies !== 'required') rememberRoute(route.name);
}
