import { TunekeepError } from '../../../shared/errors';
import { FinalRefusal } from '../context';
import type { AudioStream } from '../sources/source';
import type { Format, PlayerResponse } from './response';

/** A muxed format's bitrate is mostly video; this is its audio's. */
const MUXED_KBPS = 96;
/** What YouTube offers beside its ordinary audio, for slow connections. */
const LOW_QUALITY_ITAGS = [18, 139, 249, 250, 599, 600];
const PREMIUM_ITAGS = [141, 774];
const PREMIUM_BITRATE = 200_000;

/** A stream, with the format that YouTube lists it as. */
export interface ChosenStream extends AudioStream {
  format: Format;
}

export interface StreamWish {
  muxed?: boolean;
  /** For formats that keep YouTube's packets. */
  codec?: 'opus' | 'aac';
  /** Keys of streams that proved damaged. */
  avoid?: ReadonlySet<string>;
}

export function chooseStream(response: PlayerResponse, wish: StreamWish = {}): ChosenStream {
  const { formats = [], adaptiveFormats = [], licenseInfos } = response.streamingData ?? {};
  const offered = wish.muxed
    ? formats.filter(({ itag }) => itag === 18)
    : adaptiveFormats.filter(({ mimeType }) => /^audio\/(webm|mp4)/.test(mimeType));
  if (licenseInfos && offered.length === 0) throw new TunekeepError('video.drm');
  return chooseAmong(offered, response.videoDetails?.lengthSeconds ?? 0, wish);
}

/** The original language first, then untouched dynamics, then stereo, then the better sound. `length` is the video's. */
export function chooseAmong(offered: Format[], length: number, { muxed, codec, avoid }: StreamWish): ChosenStream {
  const isWanted = (format: Format): boolean => codec === (isOpus(format) ? 'opus' : 'aac');
  const [best] = offered
    .filter((format) => !format.drmFamilies?.length && !format.targetDurationSec && !format.type?.endsWith('OTF'))
    .filter((format) => (format.approxDurationMs ?? Infinity) >= length * 500 && !avoid?.has(keyOf(format)))
    .sort(
      (a, b) =>
        trackRank(a) - trackRank(b) ||
        +isProcessed(a) - +isProcessed(b) ||
        +isSurround(a) - +isSurround(b) ||
        +isWanted(b) - +isWanted(a) ||
        bySound(a, b),
    );

  if (!best) {
    if (offered.some((format) => format.targetDurationSec)) throw new FinalRefusal('video.live');
    if (offered.some((format) => format.drmFamilies?.length)) throw new TunekeepError('video.drm');
    throw new TunekeepError('youtube.changed', 'No audio was offered');
  }
  const kbps = muxed ? MUXED_KBPS : Math.round(meanBitrate(best) / 1000);
  const seconds = best.approxDurationMs ? best.approxDurationMs / 1000 : length;
  return {
    format: best,
    itag: best.itag,
    bytes: best.contentLength,
    key: keyOf(best),
    container: best.mimeType.includes('/webm') ? 'webm' : 'mp4',
    kbps,
    seconds,
    minSeconds: Math.max(seconds - 1, length * 0.95 - 3),
    loudnessLufs: best.trackAbsoluteLoudnessLkfs,
    isFallback: LOW_QUALITY_ITAGS.includes(best.itag),
    isOriginal: !/^(dubbed|descriptive)/.test(tagsOf(best).get('acont') ?? ''),
  };
}

function isSurround({ audioChannels = 2 }: Format): boolean {
  return audioChannels > 2;
}

/** Opus needs far fewer bits than AAC, and spends fewer still on simple music, so within a tier it wins at any rate. */
function bySound(a: Format, b: Format): number {
  return tierOf(b) - tierOf(a) || +isOpus(b) - +isOpus(a) || meanBitrate(b) - meanBitrate(a);
}

function tierOf(format: Format): number {
  if (PREMIUM_ITAGS.includes(format.itag) || meanBitrate(format) >= PREMIUM_BITRATE) return 2;
  return LOW_QUALITY_ITAGS.includes(format.itag) ? 0 : 1;
}

function isOpus({ mimeType }: Format): boolean {
  return mimeType.includes('opus');
}

function keyOf({ itag, xtags, lastModified, contentLength }: Format): string {
  return [itag, xtags, lastModified, contentLength].join(':');
}

/** `bitrate` is a peak, and ranks differently. */
function meanBitrate({ averageBitrate, contentLength, approxDurationMs, bitrate = 0 }: Format): number {
  return averageBitrate || (contentLength && approxDurationMs ? (contentLength * 8000) / approxDurationMs : bitrate);
}

/** The default track can be a machine dub, so it only counts after every sign of the original. */
function trackRank(format: Format): number {
  const content = tagsOf(format).get('acont');
  const signs = [
    content === 'original',
    /\boriginal\b/i.test(format.audioTrack?.displayName ?? ''),
    !content && !format.audioTrack,
    format.audioTrack?.audioIsDefault,
    content !== 'descriptive',
    true,
  ];
  return signs.findIndex(Boolean);
}

function isProcessed(format: Format): boolean {
  const tags = tagsOf(format);
  return Boolean(format.isDrc || format.isVb) || tags.get('drc') === '1' || tags.get('vb') === '1';
}

/** `xtags` is a protobuf list of short key and value strings. */
function tagsOf({ xtags = '' }: Format): Map<string, string> {
  const bytes = Buffer.from(xtags.replaceAll(/%3D/gi, ''), 'base64');
  const tags = new Map<string, string>();
  for (let at = 0; at + 4 < bytes.length; at += 2 + bytes.readUInt8(at + 1)) {
    const keyEnd = at + 4 + bytes.readUInt8(at + 3);
    tags.set(
      bytes.toString('utf8', at + 4, keyEnd),
      bytes.toString('utf8', keyEnd + 2, at + 2 + bytes.readUInt8(at + 1)),
    );
  }
  return tags;
}
