import { execFileSync } from 'node:child_process';
import type { Innertube } from 'youtubei.js';
import { get, session } from './client';

export interface RawFormat {
  itag: number;
  url?: string;
  signatureCipher?: string;
  xtags?: string;
  mimeType: string;
  bitrate: number;
  averageBitrate: number;
  contentLength: string;
  lastModified: string;
  approxDurationMs: string;
  audioTrack?: { audioIsDefault: boolean };
  isDrc?: boolean;
  isVb?: boolean;
  drmFamilies?: string[];
}

export interface RawPlayer {
  playabilityStatus: { status: string; reason?: string };
  videoDetails: { videoId: string; title?: string };
  streamingData: { adaptiveFormats: RawFormat[]; formats?: RawFormat[]; serverAbrStreamingUrl: string };
  playerConfig: { mediaCommonConfig: { mediaUstreamerRequestConfig: { videoPlaybackUstreamerConfig: string } } };
}

const TIZEN =
  'Mozilla/5.0 (SMART-TV; Linux; Tizen 2.4.0) AppleWebKit/538.1 (KHTML, like Gecko) Version/2.4.0 TV Safari/538.1';

export async function samsungSession(): Promise<Innertube> {
  const tv = await session({ client_type: 'TVHTML5' as never, user_agent: TIZEN });
  const identity = { clientVersion: '5.20260707', deviceMake: 'Samsung', deviceModel: 'UKS9800', osName: 'Tizen' };
  Object.assign(tv.session.context.client, identity);
  return tv;
}

/** A correct /player request. `playback` adds to or overrides its contentPlaybackContext. */
export async function askPlayer(yt: Innertube, videoId: string, client?: string, playback = {}): Promise<RawPlayer> {
  const contentPlaybackContext = { signatureTimestamp: yt.session.player?.signature_timestamp, ...playback };
  const request = {
    videoId,
    client,
    contentCheckOk: true,
    racyCheckOk: true,
    playbackContext: { contentPlaybackContext },
  };
  return (await yt.actions.execute('/player', request)).data as unknown as RawPlayer;
}

/** The real audio. Decoys with the same itag are listed before it. */
export function lastFormat({ streamingData }: RawPlayer, itag = 251): RawFormat {
  const format = [...streamingData.adaptiveFormats, ...(streamingData.formats ?? [])].findLast(
    (each) => each.itag === itag,
  );
  if (!format) throw new Error(`No itag ${itag}`);
  return format;
}

export const addressOf = async (yt: Innertube, format: Partial<RawFormat>): Promise<string> =>
  (await yt.session.player?.decipher(format.url, format.signatureCipher)) ?? '';

export async function statusOf(url: string, init?: RequestInit): Promise<number> {
  const response = await get(url, init);
  await response.body?.cancel();
  return response.status;
}

/** Ten bytes past the wall. */
export const probe = (url: string, token = ''): Promise<number> =>
  statusOf(`${url}&range=1100000-1100009&pot=${encodeURIComponent(token)}`);

/** The length in seconds, and the pitch in Hz of the second that starts at `at`. */
export function listen(file: Buffer, at = 1): { seconds: number; tone: number } {
  const rate = 8000;
  const args = ['-v', 'error', '-i', '-', '-ac', '1', '-ar', String(rate), '-f', 's16le', '-'];
  const samples = execFileSync('ffmpeg', args, { input: file, maxBuffer: Infinity });
  let rises = 0;
  for (let index = at * rate; index < (at + 1) * rate; index++) {
    if (samples.readInt16LE(index * 2) < 0 && samples.readInt16LE(index * 2 + 2) >= 0) rises++;
  }
  return { seconds: Math.round(samples.length / 2 / rate), tone: Math.round(rises / 10) * 10 };
}
