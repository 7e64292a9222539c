import { randomId, stableId } from '../ids';

export type Availability =
  | 'ok'
  | 'private'
  | 'deleted'
  | 'age'
  | 'region'
  | 'members'
  | 'premium'
  | 'rental'
  | 'terminated'
  | 'live'
  | 'post-live'
  | 'upcoming'
  | 'drm'
  | 'bot-check'
  | 'kids'
  | 'not-embeddable'
  | 'substituted';

/** Times are in seconds and tones in Hz. */
export interface Video {
  id: string;
  url: string;
  title: string;
  channel: string;
  description: string;
  category: string;
  published: string;
  seconds: number;
  tone: number;
  toneSteps: { start: number; tone: number }[];
  audioFile: string | undefined;
  kbps: number | undefined;
  best: 'opus' | 'aac';
  decoys: boolean;
  truncated: boolean;
  /** The only audio is encrypted AAC, and nothing but its header says so. */
  encrypted: boolean;
  chapters: { title: string; start: number }[];
  thumbnail: 'wide' | 'pillarbox' | 'letterbox-only' | 'webp' | 'broken' | 'none';
  short: boolean;
  availability: Availability;
  /** What /next shows in place of the title and the chapters' names. */
  translated: { title: string; chapters?: string[] } | undefined;
  /** The chapters are YouTube's "Key moments". */
  keyMoments: boolean;
  /** Other channels that share the upload. */
  collaborators: string[];
  /** A loud 5.1 format, beside the stereo ones or in their place. */
  surround: 'none' | 'also' | 'only';
  /** Itag 774, for a subscriber on YouTube Music. */
  premium: boolean;
  /** Rises each time YouTube encodes the video anew. */
  edition: number;
}

export type VideoOptions = Partial<Omit<Video, 'url' | 'edition'>>;

export function makeVideo(options: VideoOptions): Video {
  const id = options.id ?? randomId(11);
  const given: VideoOptions = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return {
    id,
    url: options.short ? `https://www.youtube.com/shorts/${id}` : `https://www.youtube.com/watch?v=${id}`,
    title: `Test Tone ${Buffer.from(stableId(id, 4)).toString('hex')}`,
    channel: 'Stand-in Band',
    description: '',
    category: 'Music',
    published: '2019-03-04',
    seconds: 100,
    tone: 440,
    toneSteps: [],
    audioFile: undefined,
    kbps: undefined,
    best: 'opus',
    decoys: false,
    truncated: false,
    encrypted: false,
    chapters: [],
    thumbnail: 'wide',
    short: false,
    availability: 'ok',
    translated: undefined,
    keyMoments: false,
    collaborators: [],
    surround: 'none',
    premium: false,
    edition: 0,
    ...given,
  };
}

export const channelIdOf = (name: string): string => `UC${stableId(name, 21)}A`;

/** Lists hide these, or show a placeholder without their details. */
export const isGone = ({ availability }: Video): boolean => ['private', 'deleted', 'terminated'].includes(availability);

/** A page's pre-roll. */
export const AD = makeVideo({ id: 'PreRollAd00', title: 'An Ad', channel: 'Stand-in Ads', tone: 2000, seconds: 3 });

/** What is given in place of the video that was asked for. */
export const INTRUDER = makeVideo({ id: 'OtherVideo0', title: 'Another Video', channel: 'Stand-in Ads', tone: 2000 });
