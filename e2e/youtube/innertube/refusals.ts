import type { Video } from '../catalogue/video';
import type { Profile } from '../profile';
import type { Caller } from './caller';
import { runs, simple } from './text';

export interface Refusal {
  status: string;
  reason: string;
  subreason?: string;
  /** The answer still has `videoDetails`. */
  details?: boolean;
}

const unplayable = (reason: string, subreason?: string): Refusal => ({
  status: 'UNPLAYABLE',
  reason,
  subreason,
  details: true,
});

export const REFUSALS = {
  botCheck: {
    status: 'LOGIN_REQUIRED',
    reason: 'Sign in to confirm you’re not a bot',
    subreason: 'This helps protect our community. Learn more',
  },
  rateLimit: { ...unplayable('Video unavailable', "This content isn't available, try again later."), details: false },
  captcha: { status: 'UNPLAYABLE', reason: 'Video unavailable' },
  reload: unplayable('The page needs to be reloaded.'),
  unavailable: unplayable('This video is not available'),
  dropped: { status: 'ERROR', reason: 'YouTube is no longer supported in this application or device.' },
  unknownWords: { status: 'UNPLAYABLE', reason: 'Playback could not be prepared (ref. 7)' },
  signIn: { status: 'LOGIN_REQUIRED', reason: 'Please sign in' },
  embedSetup: { status: 'ERROR', reason: 'This video is unavailable', subreason: 'Error code: 152 - 18' },
  notEmbeddable: unplayable('Video unavailable', 'Playback on other websites has been disabled by the video owner'),
  deleted: { status: 'ERROR', reason: 'Video unavailable' },
  terminated: {
    status: 'ERROR',
    reason: 'Video unavailable',
    subreason:
      'This video is no longer available because the YouTube account associated with this video has been terminated.',
  },
  private: {
    status: 'LOGIN_REQUIRED',
    reason: 'Private video',
    subreason: "Sign in if you've been granted access to this video",
  },
  age: {
    status: 'LOGIN_REQUIRED',
    reason: 'Sign in to confirm your age',
    subreason: 'This video may be inappropriate for some users.',
    details: true,
  },
  ageCheck: { status: 'AGE_CHECK_REQUIRED', reason: 'This video may be inappropriate for some users.', details: true },
  region: unplayable('Video unavailable', 'The uploader has not made this video available in your country'),
  members: unplayable('Join this channel to get access to members-only content like this video, and other perks.'),
  premium: unplayable('This video is only available to Music Premium members'),
  rental: unplayable('This video requires payment to watch.'),
  upcoming: { status: 'LIVE_STREAM_OFFLINE', reason: 'This live event will begin in 3 hours.', details: true },
} satisfies Record<string, Refusal>;

/** Why this caller may not see this video. */
export function videoRefusal({ availability }: Video, caller: Caller): Refusal | undefined {
  switch (availability) {
    case 'private':
    case 'age':
    case 'members':
    case 'premium':
      return caller.signedIn ? undefined : REFUSALS[availability];
    case 'deleted':
    case 'terminated':
    case 'region':
    case 'rental':
    case 'upcoming':
      return REFUSALS[availability];
    case 'bot-check':
      return caller.signedIn ? undefined : REFUSALS.botCheck;
    case 'kids':
      return caller.name === 'VISIONOS' ? REFUSALS.unavailable : undefined;
    case 'not-embeddable':
      return caller.name === 'WEB_EMBEDDED_PLAYER' ? REFUSALS.notEmbeddable : undefined;
    default:
      return undefined;
  }
}

export function playabilityStatus(refusal: Refusal, caller: Caller, layout: Profile['errorLayout']): object {
  const { status, reason, subreason } = refusal;
  if (refusal === REFUSALS.captcha) return { status, reason, errorScreen: { playerCaptchaViewModel: {} } };
  if (refusal === REFUSALS.upcoming) {
    const slate = { scheduledStartTime: String(Math.floor(Date.now() / 1000) + 10_800), mainText: runs('Live soon') };
    const liveStreamabilityRenderer = { offlineSlate: { liveStreamOfflineSlateRenderer: slate } };
    return { status, reason, liveStreamability: { liveStreamabilityRenderer } };
  }
  if (layout === 'interstitial') {
    const interstitialViewModel = { title: { content: reason }, description: subreason && { content: subreason } };
    return { status, errorScreen: { playerInterstitialRenderer: { content: { interstitialViewModel } } } };
  }
  // Apps get the cause as the reason. The web clients get it only on the error screen.
  if (caller.name === 'VISIONOS') {
    if (refusal === REFUSALS.private) return { status, reason: 'This video is private' };
    return { status, reason: reason === 'Video unavailable' ? (subreason ?? reason) : reason };
  }
  const playerErrorMessageRenderer = { reason: simple(reason), subreason: subreason && runs(subreason) };
  return {
    status,
    reason: refusal === REFUSALS.private ? undefined : reason,
    errorScreen: { playerErrorMessageRenderer },
  };
}
