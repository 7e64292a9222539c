import { type ErrorCode, hasCode, TunekeepError } from '../../../shared/errors';
import { plainLine } from '../../../shared/text';
import { FinalRefusal, Withheld } from '../context';
import { arrayOf, dig, findAll, textOf } from '../json';
import type { PlayerResponse } from './response';

/** Words about the client that asked, which a retired one hears for every video. */
const ABOUT_THE_CLIENT =
  /\b(not?( longer)?|un) ?supported|\b(app|application|device|browser|client|version|websites)\b|needs to be reloaded|error code/i;

/** The first match counts. Every request of ours asks for English. */
const REASONS: [RegExp, ErrorCode, typeof TunekeepError][] = [
  [/not a bot/i, 'youtube.bot-check', TunekeepError],
  [/content isn.t available.{1,5}try again later|rate.limited/i, 'youtube.rate-limited', TunekeepError],
  [/due to a copyright claim|(?<!country) on copyright grounds/i, 'video.unavailable', FinalRefusal],
  [ABOUT_THE_CLIENT, 'youtube.changed', TunekeepError],
  [/private video|video is private|granted access/i, 'video.private', FinalRefusal],
  [/^AGE_|your age|age.restricted|inappropriate for some/i, 'video.age', TunekeepError],
  [
    /\bmembers\b|join this channel|requires payment|\b(video|movie|content)\b.*\b(premium|purchase|rent(al)?)\b/i,
    'video.paid',
    FinalRefusal,
  ],
  [/your (country|region|location)/i, 'video.region', FinalRefusal],
  [/^LIVE_STREAM_OFFLINE|live event will|premieres? (in|will)|processing this video/i, 'video.live', FinalRefusal],
  [/\bvideo\b.*(terminated|removed|has closed|no longer available)/i, 'video.unavailable', FinalRefusal],
  [/\bDRM\b/, 'video.drm', TunekeepError],
  [/\bvideo (unavailable|is unavailable|is not available|isn.t available)/i, 'video.unavailable', TunekeepError],
];

/** What a refusal's words mean. Words that we do not know say nothing about the video. */
export function refusalIn(words: string, said: string | undefined): TunekeepError {
  const [, code = 'youtube.changed', Refusal = TunekeepError] = REASONS.find(([pattern]) => pattern.test(words)) ?? [];
  return new Refusal(code, code === 'video.unavailable' || code === 'youtube.changed' ? said : undefined);
}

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
    const refusal = refusalIn(`${status} ${words.join(' ')}`, said);
    if (refusal instanceof FinalRefusal || !hasCode(refusal, 'youtube.changed', 'video.unavailable')) throw refusal;
    if (Object.keys(errorScreen ?? {}).some((key) => /ypc/i.test(key))) throw new FinalRefusal('video.paid');
    if (videoDetails?.isUpcoming) throw new FinalRefusal('video.live');
    throw refusal.code === 'video.unavailable' && videoDetails?.videoId === videoId ? new Withheld(said) : refusal;
  }
  // That is how some retired clients are told so.
  if (videoDetails?.videoId !== videoId) throw new TunekeepError('youtube.changed', 'It offered another video instead');
  if (videoDetails.isLive || videoDetails.isUpcoming || videoDetails.isPostLiveDvr)
    throw new FinalRefusal('video.live');
}
