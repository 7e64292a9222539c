import { spawn } from 'node:child_process';
import type { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import type { StandIn, Video } from '../youtube';
import { songOf } from './material';
import { bareEncode, mustSucceed, timed } from './measure';

export const SONG_SECONDS = 240;

export type Scenario = (youtube: StandIn, home: Home) => Promise<void>;

let videos = 0;

/** A new video each time, with a title and a thumbnail as a music video has them. */
export function videoOf(youtube: StandIn, seconds = SONG_SECONDS): Promise<Video> {
  const title = `Stand-in Band - Song No ${++videos} (Official Video)`;
  return youtube.addVideo({ title, seconds, audioFile: songOf(seconds) });
}

export async function saveThrough(host: NativeHost, link: string): Promise<number> {
  return timed(async () => {
    const { failed, saved, total, problem } = await host.finished((await host.get('save', { link })).runId);
    if (failed || saved !== total) throw new Error(`Not saved: ${problem?.message}`);
  });
}

/** A host that has already saved a song, as after the first click of a sitting. */
export async function withWarmHost(
  youtube: StandIn,
  home: Home,
  use: (host: NativeHost) => Promise<void>,
): Promise<void> {
  const host = new NativeHost(home);
  const keepAwake = setInterval(() => host.ask('hello', {}), 10_000);
  await saveThrough(host, (await videoOf(youtube, SONG_SECONDS)).url);
  await use(host);
  clearInterval(keepAwake);
  await host.close();
}

/** Two bare ffmpegs at once, each encoding half of the work: `each` files of so many seconds. */
export function floor(home: Home, seconds: number, each = 1): Promise<number> {
  const half = async (name: string): Promise<void> => {
    for (let file = 0; file < each; file++) await bareEncode(songOf(seconds), home.path(name));
  };
  songOf(seconds);
  return timed(() => Promise.all([half('one.mp3'), half('other.mp3')]));
}

/** With tags and cover. Not a number unless YTDLP names the program. */
export async function ytDlp(youtube: StandIn, home: Home, format: 'mp3' | 'opus'): Promise<number> {
  const program = process.env.YTDLP;
  if (!program) return Number.NaN;
  const quiet = '--ignore-config --no-update --no-cache-dir --compat-options no-certifi -q'.split(' ');
  const asMp3 = ['--audio-format', 'mp3', '--audio-quality', '160K', '--postprocessor-args', 'ExtractAudio:-ar 44100'];
  const work = ['-x', ...(format === 'mp3' ? asMp3 : []), '--embed-metadata', '--embed-thumbnail'];
  const args = [...quiet, '-P', home.path('yt-dlp'), ...work, (await videoOf(youtube)).url];
  const env = { ...process.env, ...youtube.env, SSL_CERT_FILE: youtube.caFile };
  return timed(() => mustSucceed(spawn(program, args, { env })));
}
