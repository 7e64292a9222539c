export interface Client {
  ids: number[];
  version: RegExp;
  userAgent: RegExp;
  /** Adaptive formats have addresses of their own. */
  urls: boolean;
  /** Needs the player script: a timestamp, `n` and signatures. */
  script: boolean;
  /** What opens the wall. No web token opens an `impossible` one. */
  token: 'none' | 'needed' | 'impossible';
  muxed?: boolean;
}

const WEB_VERSION = /^[12]\.20\d{6}\.\d\d\.\d\d$/;
const web = { version: WEB_VERSION, userAgent: /^Mozilla\/5\.0 /, urls: true, script: true, token: 'needed' } as const;
const app = { version: /^\d+\.\d+\.\d+$/, urls: true, script: false, token: 'impossible' } as const;

const TABLE = {
  VISIONOS: {
    ids: [101],
    version: /^1\.0\d$/,
    userAgent: /Macintosh.* Version\/[\d.]+ Safari|^com\.google\.visionos/,
    urls: true,
    script: false,
    token: 'none',
  },
  WEB: { ...web, ids: [1], urls: false, muxed: true },
  WEB_REMIX: { ...web, ids: [67] },
  TVHTML5: { ...web, ids: [7], version: /^[57]\.20\d{6}/, token: 'none', muxed: true },
  MWEB: { ...web, ids: [2], muxed: true },
  WEB_EMBEDDED_PLAYER: { ...web, ids: [56], muxed: true },
  WEB_CREATOR: { ...web, ids: [62] },
  TVHTML5_SIMPLY: { ...web, ids: [74, 75], version: /^1\.0$/, token: 'impossible' },
  TVHTML5_SIMPLY_EMBEDDED_PLAYER: { ...web, ids: [85], version: /^2\.0$/ },
  ANDROID_VR: { ...app, ids: [28], userAgent: /youtube\.vr/ },
  ANDROID: { ...app, ids: [3], userAgent: /^com\.google\.android\.youtube/ },
  IOS: { ...app, ids: [5], userAgent: /^com\.google\.ios\.youtube/ },
} satisfies Record<string, Client>;

export type ClientName = keyof typeof TABLE;
export const CLIENTS: Record<ClientName, Client> = TABLE;
export const CLIENT_NAMES = Object.keys(TABLE) as ClientName[];

/** The versions that YouTube's own pages announce. */
export const SITE_VERSIONS = {
  WEB: '2.20261218.01.00',
  MWEB: '2.20261218.01.00',
  WEB_REMIX: '1.20261216.03.00',
  WEB_EMBEDDED_PLAYER: '2.20261218.01.00',
} as const;
