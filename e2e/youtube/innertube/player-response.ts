import { channelIdOf, INTRUDER, type Video } from '../catalogue/video';
import { issueGrant } from '../media/grant';
import { thumbnailsOf } from '../media/thumbnail';
import type { Player } from '../player/players';
import type { World } from '../world';
import { adFields } from './ads';
import type { Caller } from './caller';
import { playabilityStatus, REFUSALS, type Refusal, videoRefusal } from './refusals';
import { streamingData } from './streaming-data';
import { simple } from './text';

export interface Playback {
  videoId: string;
  caller: Caller;
  /** The script whose ciphers protect the addresses. */
  player: Player | undefined;
  refusal?: Refusal;
  skipAds?: boolean;
  /** The caller did not accept content warnings in advance. */
  unconfirmed?: boolean;
  /** Made for the player of a page in a browser. */
  forPage?: boolean;
}

export async function playerResponse(world: World, playback: Playback): Promise<{ body: object; refusal?: Refusal }> {
  const { profile, catalogue } = world;
  const { caller } = playback;
  const asked = catalogue.video(playback.videoId);
  const responseContext = { visitorData: caller.visitorData || undefined };
  const refuse = (refusal: Refusal) => ({
    refusal,
    body: {
      responseContext,
      playabilityStatus: playabilityStatus(refusal, caller, profile.errorLayout),
      ...(asked && refusal.details && !isHidden(asked, caller) ? details(asked, caller) : {}),
    },
  });
  if (!asked) return refuse(firstCause(playback.refusal, REFUSALS.deleted));
  const own = videoRefusal(asked, caller);
  if (own) return refuse(firstCause(playback.refusal, own));
  if (playback.refusal) return refuse(playback.refusal);
  if (asked.availability === 'age' && playback.unconfirmed) return refuse(REFUSALS.ageCheck);

  const substituted =
    asked.availability === 'substituted' || (!playback.forPage && profile.clients[caller.name] === 'substituted');
  const video = substituted ? INTRUDER : asked;
  const adSeconds = caller.name === 'VISIONOS' || playback.skipAds ? 0 : profile.adSeconds;
  const grant = await issueGrant(world, video, playback, adSeconds);
  const mediaUstreamerRequestConfig = { videoPlaybackUstreamerConfig: grant.ustreamerConfig };
  return {
    body: {
      responseContext,
      playabilityStatus: { status: 'OK', playableInEmbed: video.availability !== 'not-embeddable' },
      streamingData: streamingData(grant, profile),
      ...details(video, caller),
      playerConfig: {
        audioConfig: { loudnessDb: -1.5, perceptualLoudnessDb: -15.5, enablePerFormatLoudness: true },
        mediaCommonConfig: {
          dynamicReadaheadConfig: { maxReadAheadMediaTimeMs: 120_000 },
          mediaUstreamerRequestConfig,
          useServerDrivenAbr: true,
        },
      },
      ...adFields(adSeconds, profile.adLayout),
    },
  };
}

/** A check on the caller comes before the video's own cause; a vague "not available" does not. */
const firstCause = (general: Refusal | undefined, own: Refusal): Refusal =>
  general && general !== REFUSALS.unavailable ? general : own;

const isHidden = (video: Video, caller: Caller): boolean => {
  const own = videoRefusal(video, caller);
  return !!own && !own.details;
};

function details(video: Video, { name }: Caller): object {
  const { availability, title, channel, description } = video;
  const timeless = availability === 'live' || availability === 'upcoming';
  const lengthSeconds = String(timeless ? 0 : Math.round(video.seconds));
  const tv = name.startsWith('TVHTML5');
  const web = name.includes('WEB');
  const videoDetails = {
    videoId: video.id,
    ...(tv ? {} : { title, author: channel, shortDescription: description, viewCount: '1204331' }),
    lengthSeconds,
    channelId: channelIdOf(channel),
    thumbnail: thumbnailsOf(video, web ? ['default', 'hqdefault', 'maxresdefault'] : [tv ? 'hqdefault' : 'mqdefault']),
    isOwnerViewing: false,
    isCrawlable: true,
    allowRatings: true,
    isPrivate: availability === 'private',
    isLiveContent: timeless || availability === 'post-live',
    isLive: availability === 'live' || undefined,
    isPostLiveDvr: availability === 'post-live' || undefined,
    isUpcoming: availability === 'upcoming' || undefined,
  };
  const date = `${video.published}T09:00:00-07:00`;
  const shared = { category: video.category, publishDate: date, uploadDate: date, viewCount: '1204331' };
  if (name === 'WEB_REMIX') {
    const microformatDataRenderer = { ...shared, title, description, thumbnail: thumbnailsOf(video) };
    return { videoDetails: { ...videoDetails, shortDescription: undefined }, microformat: { microformatDataRenderer } };
  }
  if (name !== 'WEB' && name !== 'MWEB') return { videoDetails };
  const playerMicroformatRenderer = {
    ...shared,
    title: simple(title),
    description: simple(description),
    thumbnail: thumbnailsOf(video, ['maxresdefault']),
    embed: { iframeUrl: `https://www.youtube.com/embed/${video.id}`, width: 1280, height: 720 },
    lengthSeconds,
    externalChannelId: channelIdOf(channel),
    ownerChannelName: channel,
    isFamilySafe: availability !== 'age',
    isUnlisted: false,
  };
  return { videoDetails, microformat: { playerMicroformatRenderer } };
}
