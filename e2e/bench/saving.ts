import { spawn } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import type { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import type { StandIn, Video } from '../youtube';
import { songOf } from './material';
import { bareEncode, inSeconds, inTurn, mustSucceed, peakMemory, report, timed } from './measure';

const SONG_SECONDS = 240;

export type Scenario = (youtube: StandIn, home: Home) => Promise<void>;

const videoOf = (youtube: StandIn, seconds: number): Promise<Video> =>
  youtube.addVideo({ seconds, audioFile: songOf(seconds) });

async function saveThrough(host: NativeHost, link: string): Promise<number> {
  return timed(async () => {
    const { failed, saved, total, problem } = await host.finished((await host.get('save', { link })).runId);
    if (failed || saved !== total) throw new Error(`Not saved: ${problem?.message}`);
  });
}

/** A host that has already saved a song, as after the first click of a sitting. */
async function withWarmHost(youtube: StandIn, home: Home, use: (host: NativeHost) => Promise<void>): Promise<void> {
  const host = new NativeHost(home);
  const keepAwake = setInterval(() => host.ask('hello', {}), 10_000);
  await saveThrough(host, (await videoOf(youtube, SONG_SECONDS)).url);
  await use(host);
  clearInterval(keepAwake);
  await host.close();
}

function ytDlp(youtube: StandIn, home: Home, link: string): Promise<number> {
  const args = [
    '--ignore-config',
    '--no-update',
    '--no-cache-dir',
    '--compat-options',
    'no-certifi',
    '-q',
    '-P',
    home.path('yt-dlp'),
  ];
  const work = [
    '-x',
    '--audio-format',
    'mp3',
    '--audio-quality',
    '160K',
    '--postprocessor-args',
    'ExtractAudio:-ar 44100',
    '--embed-metadata',
    '--embed-thumbnail',
    link,
  ];
  return timed(() =>
    mustSucceed(
      spawn(process.env.YTDLP ?? '', [...args, ...work], {
        env: { ...process.env, ...youtube.env, SSL_CERT_FILE: youtube.caFile },
      }),
    ),
  );
}

export const click: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    const bare = (name = 'bare.mp3'): Promise<number> => bareEncode(songOf(SONG_SECONDS), home.path(name));
    const times = await inTurn(7, {
      ours: async () => saveThrough(host, (await videoOf(youtube, SONG_SECONDS)).url),
      ffmpeg: bare,
      'yt-dlp': async () =>
        process.env.YTDLP ? ytDlp(youtube, home, (await videoOf(youtube, SONG_SECONDS)).url) : Number.NaN,
      'two ffmpegs at once': () => timed(() => Promise.all([bare(), bare('other.mp3')])),
    });
    report('Click to file, 4 minutes, against bare ffmpeg', inSeconds(times), times.ours / times.ffmpeg, 0.7);
    report(
      'Click to file, 4 minutes, against yt-dlp',
      process.env.YTDLP ? 'as above' : 'set YTDLP to measure it',
      times.ours / times['yt-dlp'],
      0.5,
    );
    console.log(
      `  The best that two cores can do here: ${(times['two ffmpegs at once'] / 2 / times.ffmpeg).toFixed(2)} x bare ffmpeg`,
    );
  });

export const cold: Scenario = async (youtube, home) => {
  const times = await inTurn(5, {
    ours: async () => {
      const { url } = await videoOf(youtube, 600);
      return timed(() => mustSucceed(home.start('save', url)));
    },
    ffmpeg: () => bareEncode(songOf(600), home.path('bare.mp3')),
  });
  report('tunekeep save, cold, 10 minutes', inSeconds(times), times.ours / times.ffmpeg, 0.8);
};

export const mix: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    const times = await inTurn(1, {
      ours: async () => saveThrough(host, (await videoOf(youtube, 7200)).url),
      ffmpeg: () => bareEncode(songOf(7200), home.path('bare.mp3')),
    });
    report('2-hour mix', inSeconds(times), times.ours / times.ffmpeg, 0.65);
  });

export const playlist: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    const videos = await Promise.all(Array.from({ length: 20 }, () => videoOf(youtube, SONG_SECONDS)));
    const times = await inTurn(1, {
      ours: () => saveThrough(host, youtube.addPlaylist({ title: 'Twenty', videos }).url),
      ffmpeg: () =>
        timed(async () => {
          for (const _ of videos) await bareEncode(songOf(SONG_SECONDS), home.path('bare.mp3'));
        }),
    });
    report(
      '20-track playlist',
      `${inSeconds(times)}; host's peak memory ${peakMemory(host.child.pid).toFixed(0)} MB`,
      times.ours / times.ffmpeg,
      0.65,
    );
  });

export const slowLink: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    youtube.profile.bytesPerSecond = 1_250_000;
    const { ours } = await inTurn(5, {
      ours: async () => saveThrough(host, (await videoOf(youtube, SONG_SECONDS)).url),
    });
    // The download alone is taken at its theoretical best: the bytes over the link's rate.
    const download = statSync(songOf(SONG_SECONDS)).size / youtube.profile.bytesPerSecond;
    report('4 minutes over a 10 Mbit/s link', inSeconds({ ours, download }), ours / download, 1.25);
  });

export const memory: Scenario = async (youtube, home) => {
  for (const [name, seconds] of [
    ['4 minutes', SONG_SECONDS],
    ['10 hours', 36_000],
  ] as const) {
    const { url } = await videoOf(youtube, seconds);
    const host = new NativeHost(home);
    const took = await saveThrough(host, url);
    report(`Host's peak memory, ${name}`, `saved in ${took.toFixed(1)} s`, peakMemory(host.child.pid), 200, 'MB');
    await host.close();
    rmSync(home.music, { recursive: true });
  }
};
