import { FormatXTags } from 'googlevideo/protos';
import { z } from 'zod';
import { TunekeepError } from '../../../shared/errors';
import { describeIssues } from '../../../shared/settings';
import { FinalRefusal } from '../context';
import type { VideoDetails } from '../details';
import { dateIn } from '../details/date';
import { jsonIn, yearIn } from '../json';
import type { Format } from '../player/response';
import { chooseAmong } from '../player/streams';
import type { AudioStream } from '../sources/source';

/** Reads what `yt-dlp -J` says of a video. Any field of it may be null. */

const Text = z.string().optional().catch(undefined);
const Amount = z.number().nonnegative().optional().catch(undefined);
const DESCRIPTIVE = -10;
const DEFAULT_LANGUAGE = 5;
const ORIGINAL_LANGUAGE = 10;
/** Those that give the file as YouTube keeps it, the best first. HLS gives another container. */
const PROTOCOLS = ['https', 'http_dash_segments', 'sabr'];

const Listed = z.looseObject({
  format_id: z.string(),
  url: Text,
  ext: Text,
  protocol: Text,
  acodec: Text,
  vcodec: Text,
  filesize: Amount,
  tbr: Amount,
  audio_channels: Amount,
  language_preference: z.number().optional().catch(undefined),
  has_drm: z.unknown().optional(),
});
type Listed = z.infer<typeof Listed>;

const Info = z.looseObject({
  id: z.string(),
  title: Text,
  channel: Text,
  description: Text,
  categories: z.array(z.string()).catch([]),
  upload_date: Text,
  duration: Amount,
  live_status: Text,
  formats: z.array(Listed),
});
export type Info = z.infer<typeof Info>;

export function parseInfo(text: string, videoId: string): Info {
  const { data: info, error } = Info.safeParse(jsonIn(text));
  if (error) throw new TunekeepError('youtube.changed', `yt-dlp’s answer cannot be read: ${describeIssues(error)}`);
  if (info.id !== videoId) throw new TunekeepError('youtube.changed', 'yt-dlp answered for another video');
  if (['is_live', 'is_upcoming', 'post_live'].includes(info.live_status ?? '')) throw new FinalRefusal('video.live');
  return info;
}

export function detailsOfInfo({ title = '', channel = '', description = '', ...info }: Info): VideoDetails {
  return {
    ...{ title, channel, description },
    category: info.categories[0],
    uploadDate: dateIn(info.upload_date ?? ''),
    uploadYear: yearIn(info.upload_date?.slice(0, 4) ?? ''),
  };
}

/** The stream that our own rules choose, and the info that makes yt-dlp fetch that one and nothing else. */
export function chooseFromInfo(info: Info, codec: 'opus' | 'aac' | undefined): { stream: AudioStream; order: string } {
  const files = info.formats.filter(({ ext = '' }) => /^(webm|m4a|mp4)$/.test(ext));
  const usable = PROTOCOLS.flatMap((protocol) => files.filter((listed) => listed.protocol === protocol));
  const audioOnly = usable.filter(({ vcodec, acodec }) => vcodec === 'none' && acodec !== 'none');
  const offered = audioOnly.length ? audioOnly : usable.filter(({ format_id: id }) => Number.parseInt(id, 10) === 18);
  const hasDubs = new Set(offered.map(({ language_preference: preference }) => preference)).size > 1;
  const formats = offered.map((listed) => formatOf(listed, hasDubs));
  const { format, ...stream } = chooseAmong(formats, info.duration ?? 0, { codec, muxed: audioOnly.length === 0 });
  // Given the page's address, yt-dlp would start again after a failure, and print the audio twice.
  const order = { ...info, webpage_url: undefined, formats: [offered[formats.indexOf(format)]] };
  return { stream, order: asciiJson(order) };
}

/** On Windows, yt-dlp reads its input in the system's code page, where some characters swallow the next one. */
function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u0080-\uffff]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** As YouTube listed it, as far as that can be told from yt-dlp's entry and from the address. */
function formatOf(listed: Listed, hasDubs: boolean): Format {
  const { format_id: id, url = '', language_preference: language } = listed;
  const query = URL.canParse(url) ? new URL(url).searchParams : new URLSearchParams();
  const tags = new URLSearchParams(query.get('xtags')?.replaceAll(':', '&'));
  const audioTrack = {
    displayName: language === ORIGINAL_LANGUAGE ? 'original' : '',
    audioIsDefault: language === DEFAULT_LANGUAGE,
  };
  if (language === DESCRIPTIVE) tags.set('acont', 'descriptive');
  return {
    itag: Number.parseInt(id, 10) || 0,
    mimeType: `audio/${listed.ext === 'webm' ? 'webm' : 'mp4'}; codecs="${listed.acodec}"`,
    xtags: Buffer.from(
      FormatXTags.encode({ xtags: [...tags].map(([key, value]) => ({ key, value })) }).finish(),
    ).toString('base64url'),
    lastModified: query.get('lmt') ?? undefined,
    contentLength: listed.filesize,
    averageBitrate: (listed.tbr ?? 0) * 1000,
    approxDurationMs: Number(query.get('dur')) * 1000 || undefined,
    audioChannels: listed.audio_channels,
    isDrc: id.includes('-drc'),
    isVb: id.includes('-vb'),
    drmFamilies: listed.has_drm ? [listed.has_drm] : undefined,
    audioTrack: hasDubs ? audioTrack : undefined,
  };
}
