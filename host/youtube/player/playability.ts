import { type ErrorCode, TunekeepError } from '../../../shared/errors';
import { plainLine } from '../../../shared/text';
import { FinalRefusal } from '../context';
import { arrayOf, dig, findAll, textOf } from '../json';
import type { PlayerResponse } from './response';

/** The first match counts. Every request asks for English. */
const REASONS: [RegExp, ErrorCode, typeof TunekeepError][] = [
  [/not a bot/i, 'youtube.bot-check', TunekeepError],
  [/content isn.t available.{1,5}try again later|rate.limited/i, 'youtube.rate-limited', TunekeepError],
  [/\bprivate\b|granted access/i, 'video.private', FinalRefusal],
  [/^AGE_|your age|age.restricted|inappropriate for some/i, 'video.age', TunekeepError],
  [/\bmembers\b|join this channel|premium|payment|purchase|\brent(al)?\b/i, 'video.paid', FinalRefusal],
  [/your (country|region|location)/i, 'video.region', FinalRefusal],
  [/^LIVE_STREAM_OFFLINE|live event will|premieres? (in|will)|processing this video/i, 'video.live', FinalRefusal],
  [/terminated|removed|copyright|has closed|no longer available/i, 'video.unavailable', FinalRefusal],
  [/\bDRM\b/, 'video.drm', TunekeepError],
  [/needs to be reloaded/i, 'youtube.changed', TunekeepError],
];

/** Throws the reason why this response cannot give the audio of `videoId`. */
export function assertPlayable({ playabilityStatus, videoDetails }: PlayerResponse, videoId: string): void {
  const { status, errorScreen } = playabilityStatus;
  if (dig(errorScreen, 'playerCaptchaViewModel'))
    throw new TunekeepError('youtube.bot-check', 'It is showing a captcha');
  if (status !== 'OK') {
    const sentences = [
      playabilityStatus.reason,
      ...['reason', 'subreason', 'title', 'description'].flatMap((key) => findAll(errorScreen, key)),
      ...arrayOf(playabilityStatus.messages),
    ];
    const words = [...new Set(sentences.map((sentence) => plainLine(textOf(sentence))).filter(Boolean))];
    const said = words.length ? `YouTube says: ${words.slice(0, 2).join(' – ')}` : undefined;
    const match = REASONS.find(([pattern]) => pattern.test(`${status} ${words.join(' ')}`));
    if (match)
      throw new match[2](match[1], ['video.unavailable', 'youtube.changed'].includes(match[1]) ? said : undefined);
    if (Object.keys(errorScreen ?? {}).some((key) => /ypc/i.test(key))) throw new FinalRefusal('video.paid');
    throw videoDetails?.isUpcoming ? new FinalRefusal('video.live') : new TunekeepError('video.unavailable', said);
  }
  if (videoDetails?.videoId !== videoId)
    throw new TunekeepError('video.unavailable', 'It offered another video instead');
  if (videoDetails.isLive || videoDetails.isUpcoming || videoDetails.isPostLiveDvr)
    throw new FinalRefusal('video.live');
}
