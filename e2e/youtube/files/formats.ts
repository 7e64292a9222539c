import type { Video } from '../catalogue/video';
import { stableNumber } from '../ids';
import { aacFile, encryptedFile, opusFile, pictureFile, remuxedFile, type Sound, surroundFile } from './encodings';
import { type Layout, layoutOf } from './layout';

interface Plan {
  itag: number;
  mimeType: string;
  file: Promise<string> | string;
  /** The length that is listed, which is not always the file's. */
  seconds: number;
  tags?: Record<string, string>;
  audioTrack?: { displayName: string; id: string; audioIsDefault: boolean };
  peakFactor?: number;
  drm?: boolean;
  channels?: number;
}

export interface Format extends Plan, Layout {
  file: string;
  lastModified: string;
  xtags: string;
}

const OPUS = 'audio/webm; codecs="opus"';
const AAC = 'audio/mp4; codecs="mp4a.40.2"';
const LONGEST_WITH_ALL_FORMATS = 1200;

export const soundOf = (video: Video): Sound => ({ ...video, seconds: video.seconds / (video.truncated ? 2 : 1) });

/** Encodes, on first use, the adaptive formats of a video. */
export function formatsOf(video: Video): Promise<Format[]> {
  return Promise.all(plansOf(video).map(measure));
}

/** YouTube has its files ready. Encoding one during a request can outlast the client's patience on a busy machine. */
export async function encodeAhead(video: Video): Promise<void> {
  await Promise.all(plansOf(video).map(({ file }) => file));
}

function plansOf(video: Video): Plan[] {
  const { seconds } = video;
  const picture = { itag: 160, mimeType: 'video/mp4; codecs="avc1.4d400c"', file: pictureFile(seconds), seconds };
  const audio = video.decoys ? withDecoys(video) : plainAudio(video);
  if (video.surround === 'only') audio.length = 0;
  if (video.surround !== 'none')
    audio.push({ itag: 258, mimeType: AAC, file: surroundFile(video), seconds, channels: 6 });
  if (video.premium) audio.push({ itag: 774, mimeType: OPUS, file: opusFile(soundOf(video), 256), seconds });
  return [picture, ...audio];
}

function plainAudio(video: Video): Plan[] {
  const { seconds, audioFile, edition, best } = video;
  const sound = soundOf(video);
  if (video.encrypted) return [{ itag: 140, mimeType: AAC, file: encryptedFile(sound), seconds }];
  if (audioFile) {
    const file = edition || video.truncated ? remuxedFile(sound, edition) : audioFile;
    return [{ itag: 251, mimeType: OPUS, file, seconds }];
  }
  const top = (video.kbps ?? (best === 'opus' ? 140 : 160)) + 4 * edition;
  const second = Math.round(best === 'opus' ? Math.min(128 + edition, top * 0.92) : top * 0.6);
  const opus = (): Plan => ({
    itag: 251,
    mimeType: OPUS,
    file: opusFile(sound, best === 'opus' ? top : second),
    seconds,
  });
  const aac = (): Plan => ({
    itag: 140,
    mimeType: AAC,
    file: aacFile(sound, best === 'aac' ? top : second),
    seconds,
    peakFactor: 1.01,
  });
  if (seconds > LONGEST_WITH_ALL_FORMATS) return [best === 'opus' ? opus() : aac()];
  return [
    aac(),
    { itag: 249, mimeType: OPUS, file: opusFile(sound, Math.min(48, Math.round(second / 2))), seconds },
    opus(),
  ];
}

/** Each decoy wins under one careless rule, and has a tone of its own that gives it away. */
function withDecoys(video: Video): Plan[] {
  const { seconds, tone } = video;
  const kbps = video.kbps ?? 140;
  const original = {
    tags: { acont: 'original', lang: 'en' },
    audioTrack: { displayName: 'English original', id: 'en.4', audioIsDefault: false },
  };
  const decoy = (itag: number, toneAbove: number, rate: number, traits: Partial<Plan>): Plan => {
    const sound = { seconds: traits.seconds ?? seconds, tone: tone + toneAbove, toneSteps: [], audioFile: undefined };
    return { itag, mimeType: OPUS, file: opusFile(sound, rate), seconds, ...original, ...traits };
  };
  return [
    decoy(251, 200, kbps + 80, {
      tags: { acont: 'dubbed-auto', lang: 'de' },
      audioTrack: { displayName: 'German', id: 'de.10', audioIsDefault: true },
    }),
    decoy(251, 350, kbps + 30, {
      tags: { acont: 'descriptive', lang: 'en' },
      audioTrack: { displayName: 'English descriptive', id: 'en.2', audioIsDefault: false },
    }),
    decoy(251, 500, kbps + 20, { tags: { acont: 'original', drc: '1', lang: 'en' } }),
    decoy(251, 650, kbps + 25, { tags: { ...original.tags, vb: '1' } }),
    decoy(774, 800, kbps + 60, { drm: true }),
    decoy(338, 950, kbps + 50, { seconds: seconds * 0.4 }),
    decoy(250, 1100, Math.round(kbps / 2), { peakFactor: 2.6 }),
    ...plainAudio(video).map((plan) => ({ ...plan, ...original })),
  ];
}

async function measure(plan: Plan): Promise<Format> {
  const file = await plan.file;
  const layout = await layoutOf(file, plan.mimeType === OPUS, plan.seconds);
  const lastModified = String(1_700_000_000_000_000 + stableNumber(`${file} ${layout.size}`));
  return { ...plan, ...layout, file, lastModified, xtags: encodeXtags(plan.tags) };
}

/** A protobuf list of key and value pairs. Every length fits in one byte. */
function encodeXtags(tags: Record<string, string> = {}): string {
  const field = (tag: string, value: string): string => tag + String.fromCharCode(value.length) + value;
  const pairs = Object.entries(tags).map(([key, value]) => field('\x0a', field('\x0a', key) + field('\x12', value)));
  return Buffer.from(pairs.join(''), 'latin1').toString('base64url');
}
