import type { Format } from '../files/formats';
import { type Grant, signedUrl, URL_LIFE_SECONDS } from '../media/grant';
import { scramble } from '../player/players';
import type { Profile } from '../profile';
import { CLIENTS } from './clients';

export function streamingData(grant: Grant, profile: Profile): object {
  const client = CLIENTS[grant.caller.name];
  const { availability } = grant.video;
  const segmented = availability === 'live' || availability === 'post-live';
  const muxed = client.muxed && profile.itag18 && !profile.noUrls && !segmented && availability !== 'drm';
  return {
    expiresInSeconds: String(URL_LIFE_SECONDS),
    formats: muxed ? [muxedFormat(grant)] : undefined,
    adaptiveFormats: grant.formats.map((format) => ({
      ...describe(format),
      ...(segmented ? { targetDurationSec: 5, maxDvrDurationSec: 43_200 } : extent(format)),
      ...(format.drm || availability === 'drm' ? { drmFamilies: ['WIDEVINE', 'PLAYREADY'] } : {}),
      ...(client.urls && !profile.noUrls ? address(grant, urlFields(format)) : {}),
    })),
    licenseInfos: availability === 'drm' ? [{ drmFamily: 'WIDEVINE' }] : undefined,
    serverAbrStreamingUrl: signedUrl(grant, { sabr: '1' }).href,
  };
}

const meanBitrate = ({ size, seconds }: Format): number => Math.round((size * 8) / seconds);

function describe(format: Format): object {
  const { itag, mimeType, tags } = format;
  const bitrate = Math.round(meanBitrate(format) * (format.peakFactor ?? 1.08));
  const common = { itag, mimeType, bitrate, projectionType: 'RECTANGULAR', quality: 'tiny' };
  if (mimeType.startsWith('video')) return { ...common, width: 256, height: 144, fps: 1, qualityLabel: '144p' };
  return {
    ...common,
    xtags: format.xtags || undefined,
    audioTrack: format.audioTrack,
    isDrc: tags?.drc ? true : undefined,
    isVb: tags?.vb ? true : undefined,
    audioQuality: itag === 249 || itag === 250 ? 'AUDIO_QUALITY_LOW' : 'AUDIO_QUALITY_MEDIUM',
    audioSampleRate: mimeType.includes('opus') ? '48000' : '44100',
    audioChannels: format.channels ?? 2,
    loudnessDb: -1.5,
    trackAbsoluteLoudnessLkfs: -15.5,
  };
}

function extent(format: Format): object {
  const { indexStart, segments } = format;
  return {
    initRange: { start: '0', end: String(indexStart - 1) },
    indexRange: { start: String(indexStart), end: String((segments[0]?.end ?? 0) - 1) },
    lastModified: format.lastModified,
    contentLength: String(format.size),
    averageBitrate: meanBitrate(format),
    approxDurationMs: String(Math.round(format.seconds * 1000)),
  };
}

/** An address spells xtags out, unlike the format's own field. */
export const urlXtags = ({ tags = {} }: Format): string =>
  Object.entries(tags)
    .map((pair) => pair.join('='))
    .join(':');

const urlFields = (format: Format): Record<string, string> => ({
  itag: String(format.itag),
  ...(format.xtags ? { xtags: urlXtags(format) } : {}),
  mime: format.mimeType.replace(/;.*/, ''),
  gir: 'yes',
  clen: String(format.size),
  dur: format.seconds.toFixed(3),
  lmt: format.lastModified,
});

function address(grant: Grant, fields: Record<string, string>): object {
  const url = signedUrl(grant, fields);
  const s = grant.player && scramble(grant.player, url.searchParams.get('sig') ?? '');
  if (!s) return { url: url.href };
  url.searchParams.delete('sig');
  return { signatureCipher: new URLSearchParams({ s, sp: 'sig', url: url.href }).toString() };
}

/** As on YouTube, itag 18 states no length. */
function muxedFormat(grant: Grant): object {
  const { seconds, edition } = grant.snapshot;
  const lastModified = String(1_700_000_000_000_000 + edition);
  return {
    itag: 18,
    mimeType: 'video/mp4; codecs="avc1.42001E, mp4a.40.2"',
    bitrate: 420_000,
    width: 640,
    height: 360,
    lastModified,
    quality: 'medium',
    fps: 1,
    qualityLabel: '360p',
    projectionType: 'RECTANGULAR',
    audioQuality: 'AUDIO_QUALITY_LOW',
    approxDurationMs: String(Math.round(seconds * 1000)),
    audioSampleRate: '44100',
    audioChannels: 2,
    ...address(grant, { itag: '18', mime: 'video/mp4', ratebypass: 'yes', dur: seconds.toFixed(3), lmt: lastModified }),
  };
}
