import { setTimeout as sleep } from 'node:timers/promises';
import { type ErrorCode, hasCode, NETWORK_FAILURES, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { log } from '../../system/log';
import { releasePage } from '../../system/release/page';
import { unlessAborted } from '../../system/tasks';
import { BadStream, cookiesFor, FinalRefusal, MediaRefused, type YouTubeContext } from '../context';
import { forgetVisitor } from '../innertube/session';
import { StallTimer } from '../media/stall-timer';
import { type Route, type RouteTable, routeTable } from '../route-table';
import { FirstChoice } from '../sources/first-choice';
import { type AudioOffers, type AudioSource, NotApplicable } from '../sources/source';
import { askRoute, type RouteAnswer } from './ask';
import { Credentials } from './credentials';
import { Deciphering, Undeciphered } from './deciphering';
import { clientsThatSaid, nextStep, type Situation, type Step } from './order';
import { type Attempt, RouteAudio } from './route-audio';

/** Failures that another route or the account may get past, the most telling first. */
const ROUTE_FAILURES: ErrorCode[] = [
  'video.private',
  'video.paid',
  'video.age',
  'video.drm',
  'youtube.rate-limited',
  'youtube.bot-check',
  'download.failed',
  'token.unavailable',
  'video.unavailable',
  'youtube.changed',
];
const MAX_DAMAGED_STREAMS = 2;
const OFFLINE_RETRY_MS = 1000;

/** The table of routes, as a source of audio. When it fails, the release page may have a mended one. */
export async function* everyRoute(videoId: string, context: YouTubeContext): AudioOffers {
  const table = routeTable();
  try {
    yield* new RouteSearch(videoId, context).everyRoute(table);
  } catch (error) {
    if (!hasCode(error, ...ROUTE_FAILURES) || error instanceof FinalRefusal) throw error;
    await unlessAborted(releasePage.look(), context.signal);
    if (routeTable().revision === table.revision) throw error;
    yield* new RouteSearch(videoId, context).everyRoute(routeTable());
  }
}

/** The routes that give only poor audio. They wait until the backups have failed, unless the user has set an order. */
export async function* lastRoutes(videoId: string, context: YouTubeContext): AudioOffers {
  const route = routeTable().routes.find(({ muxed }) => muxed);
  if (!route || context.settings.routes.length) throw new NotApplicable('No route is left');
  yield* oneRoute(route)(videoId, context);
}

export function oneRoute(route: Route): AudioSource {
  return (videoId, context) => new RouteSearch(videoId, context).oneRoute(route);
}

interface Tried extends Step {
  code?: ErrorCode;
  error?: TunekeepError;
  /** YouTube itself said no, rather than our own tools failing. */
  wasAnswered?: boolean;
}

/** Goes through the routes to one video's audio. */
class RouteSearch {
  private readonly attempt: Attempt;
  /** Two routes can share one client's response. */
  private readonly answers = new Map<string, RouteAnswer>();
  private readonly firstChoice = FirstChoice.among('route');
  private wasAnswered = false;
  private wasLowQuality = false;

  constructor(
    videoId: string,
    private readonly context: YouTubeContext,
  ) {
    const credentials = new Credentials(videoId, context);
    this.attempt = { videoId, context, credentials, stallTimer: new StallTimer(), damagedStreams: new Set() };
  }

  async *everyRoute(table: RouteTable): AudioOffers {
    const { videoId, stallTimer, credentials } = this.attempt;
    const situation = this.situation(table);
    const tried: Tried[] = [];
    for (let step = nextStep(tried, situation); step && !stallTimer.isExhausted; step = nextStep(tried, situation)) {
      credentials.cookie = step.isSignedIn ? await cookiesFor(this.context) : undefined;
      if (step.isSignedIn && !credentials.cookie) {
        situation.account = 'never';
        continue;
      }
      try {
        yield* this.oneRoute(step.route);
        if (!step.isSignedIn && !this.wasLowQuality) this.firstChoice.noteSuccess(step.route.name, videoId);
        return;
      } catch (error) {
        if (error instanceof NotApplicable) {
          tried.push(step);
          continue;
        }
        if (error instanceof TunekeepError)
          log(`${videoId} by ${step.route.name}: ${error.code} ${error.detail ?? ''}`);
        if (!hasCode(error, ...ROUTE_FAILURES) || endsSearch(error, step)) throw error;
        if (!error.code.startsWith('video.')) this.firstChoice.noteFailure(step.route.name);
        tried.push({ ...step, code: error.code, error, wasAnswered: this.wasAnswered && step.route.client !== 'page' });
      }
    }
    throw mostTelling(tried);
  }

  /** One route, with each of its second chances taken once. */
  async *oneRoute(route: Route): AudioOffers {
    const { stallTimer, damagedStreams } = this.attempt;
    const { signal } = this.context;
    let isRenewal = false;
    let deciphering: Deciphering | undefined;
    this.wasAnswered = false;
    for (;;) {
      const startedAt = Date.now();
      let audio: RouteAudio | undefined;
      try {
        if (route.scrambled) deciphering ??= await Deciphering.start(this.context, isRenewal);
        const answer = await this.answerFor(route, isRenewal, deciphering?.current.timestamp);
        this.wasAnswered = true;
        audio = new RouteAudio(route, answer, this.attempt, isRenewal, deciphering);
        yield audio;
        deciphering?.current.noteAccepted();
        this.wasLowQuality = audio.stream.isFallback;
        return;
      } catch (error) {
        signal.throwIfAborted();
        if (stallTimer.isExhausted) throw error;
        if (error instanceof BadStream && audio) {
          if (damagedStreams.add(audio.stream.key).size >= MAX_DAMAGED_STREAMS)
            throw new FinalRefusal(error.code, error.detail);
        } else if (hasCode(error, ...NETWORK_FAILURES) && stallTimer.hasStarted) {
          await sleep(OFFLINE_RETRY_MS, undefined, { signal });
          stallTimer.spend(Date.now() - startedAt);
        } else if (!isRenewal && deservesRenewal(route, error)) {
          isRenewal = true;
          this.answers.clear();
          if (hasCode(error, 'youtube.bot-check')) forgetVisitor();
          if (hasCode(error, 'youtube.changed')) deciphering = undefined;
        } else {
          const blamesSolver = error instanceof Undeciphered || (await audio?.isAddressRefused(error, signal));
          if (!(blamesSolver && (await deciphering?.moveOn()))) throw error;
        }
      }
    }
  }

  private async answerFor(route: Route, isRenewal: boolean, signatureTimestamp?: number): Promise<RouteAnswer> {
    const key = `${route.client} ${Boolean(this.attempt.credentials.cookie)} ${signatureTimestamp}`;
    const answer = this.answers.get(key) ?? (await askRoute(route, this.attempt, { isRenewal, signatureTimestamp }));
    // A refusal may be for the player token, which the next route does not send.
    if (answer.response.playabilityStatus.status === 'OK') this.answers.set(key, answer);
    return answer;
  }

  private situation(table: RouteTable): Situation {
    const { settings, browser, isOneOfMany = false } = this.context;
    const wish = settings.alwaysUseAccount ? 'always' : 'when-needed';
    return {
      table,
      chosen: settings.routes,
      lastThatWorked: this.firstChoice.name,
      hasBrowser: Boolean(browser),
      account: browser ? wish : 'never',
      isOneOfMany,
    };
  }
}

function endsSearch(error: TunekeepError, { isSignedIn }: Step): boolean {
  return error instanceof FinalRefusal && (isSignedIn || !hasCode(error, 'video.private', 'video.paid'));
}

/** A bot check is often for one visitor or token only; "reload" can mean that the player script has been replaced. */
function deservesRenewal(route: Route, error: unknown): boolean {
  if (error instanceof MediaRefused) return true;
  if (hasCode(error, 'youtube.bot-check')) return route.cookies === 'never' || Boolean(route.playerToken);
  return route.scrambled && hasCode(error, 'youtube.changed') && /reloaded/.test(error.message);
}

/** Any client can be told these about a video that plays, so one client's word is not enough against the others'. */
function isBelieved({ code }: Tried, tried: Tried[]): boolean {
  if (code !== 'video.unavailable' && code !== 'video.drm') return true;
  return clientsThatSaid(tried, code) > 1 || tried.every((step) => !step.error || step.code === code);
}

/** The connection is at fault, and not the video, only when every client that answered refused it as such. */
function mostTelling(tried: Tried[]): TunekeepError {
  const isAboutUs = ({ error }: Tried): boolean => hasCode(error, 'youtube.bot-check', 'youtube.rate-limited');
  const [best] = tried
    .filter((step) => isBelieved(step, tried))
    .flatMap(({ error }) => error ?? [])
    .sort((a, b) => ROUTE_FAILURES.indexOf(a.code) - ROUTE_FAILURES.indexOf(b.code));
  if (!best) return new TunekeepError('settings.invalid', 'None of the routes in the settings can be used from here');
  // One client can be in an experiment that protects every video.
  best.isConfirmed ||= best.code === 'video.drm' && clientsThatSaid(tried, best.code) > 1;
  const isBlocked = tried.some(isAboutUs) && tried.every((step) => isAboutUs(step) || !step.wasAnswered);
  return isBlocked ? new Blocked(best.code, best.detail) : best;
}
