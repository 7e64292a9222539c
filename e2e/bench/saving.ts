import { rmSync, statSync } from 'node:fs';
import type { FormatName } from '../../shared/formats';
import type { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import type { StandIn } from '../youtube';
import { formatsOf } from '../youtube/files/formats';
import { floor, type Scenario, SONG_SECONDS, saveThrough, videoOf, withWarmHost, ytDlp } from './contestants';
import { songOf } from './material';
import { bareEncode, inSeconds, inTurn, mustSucceed, peakMemory, report, timed } from './measure';

export const click: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    const times = await inTurn(7, {
      ours: async () => saveThrough(host, (await videoOf(youtube)).url),
      floor: () => floor(home, SONG_SECONDS / 2),
      'yt-dlp': () => ytDlp(youtube, home, 'mp3'),
    });
    report('Click to MP3, 4 minutes, against the floor', inSeconds(times), times.ours / times.floor, 1.25);
    report('The same, against yt-dlp', 'as above', times.ours / times['yt-dlp'], 0.5);
  });

export const cold: Scenario = async (youtube, home) => {
  const save = async (seconds: number): Promise<number> => {
    const { url } = await videoOf(youtube, seconds);
    return timed(() => mustSucceed(home.start('save', url)));
  };
  await save(SONG_SECONDS);
  const song = await inTurn(7, { ours: () => save(SONG_SECONDS), floor: () => floor(home, SONG_SECONDS / 2) });
  report('tunekeep save, cold, 4 minutes, against the floor', inSeconds(song), song.ours / song.floor, 1.45);
  const long = await inTurn(3, { ours: () => save(600), ffmpeg: () => bareEncode(songOf(600), home.path('bare.mp3')) });
  report('tunekeep save, cold, 10 minutes, against bare ffmpeg', inSeconds(long), long.ours / long.ffmpeg, 0.8);
};

export const opus: Scenario = async (youtube, home) => {
  await mustSucceed(home.start('config', 'format', 'opus'));
  await withWarmHost(youtube, home, async (host) => {
    const cold = async (): Promise<number> => {
      const { url } = await videoOf(youtube);
      return timed(() => mustSucceed(home.start('save', url)));
    };
    await cold();
    const times = await inTurn(9, {
      cold,
      warm: async () => saveThrough(host, (await videoOf(youtube)).url),
      'yt-dlp': () => ytDlp(youtube, home, 'opus'),
    });
    report('tunekeep save --format opus, cold, against yt-dlp', inSeconds(times), times.cold / times['yt-dlp'], 0.33);
    report('Click to Opus, against yt-dlp', 'as above', times.warm / times['yt-dlp'], 0.12);
  });
};

export const lookups: Scenario = (youtube, home) =>
  withWarmHost(youtube, home, async (host) => {
    for (const service of [youtube.music, youtube.lrclib, youtube.sponsorBlock])
      service.inject({ fault: 'slow', ms: 100 });
    const save = async (isOn: boolean): Promise<number> => {
      await host.get('change-settings', { albumLookup: isOn, lyrics: isOn, cutNonMusic: isOn });
      const { id, url, title: whole } = await videoOf(youtube);
      const song = { artist: 'Stand-in Band', title: /- (.*) \(/.exec(whole)?.[1] ?? '', seconds: SONG_SECONDS };
      youtube.music.addAlbum({ ...song, title: `Album of ${song.title}`, year: 1998, songs: [{ ...song, id }] });
      youtube.lrclib.add({ ...song, timed: [[1, 'The water leaves']] });
      const seconds = await saveThrough(host, url);
      const { warnings } = host.jobs.at(-1) ?? {};
      if (warnings?.length) throw new Error(warnings.join());
      return seconds;
    };
    const times = await inTurn(9, { on: () => save(true), off: () => save(false) });
    report('All lookups on, 100 ms away, against none', inSeconds(times), times.on / times.off, 1.05);
  });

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
    const times = await inTurn(1, {
      ours: async () => {
        const videos = await Promise.all(Array.from({ length: 20 }, () => videoOf(youtube)));
        return saveThrough(host, youtube.addPlaylist({ title: 'Twenty', videos }).url);
      },
      floor: () => floor(home, SONG_SECONDS, 10),
    });
    const figures = `${inSeconds(times)}; host's peak memory ${peakMemory(host.child.pid).toFixed(0)} MB`;
    report('20-track playlist, against the floor', figures, times.ours / times.floor, 1.2);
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

async function reportMemory(youtube: StandIn, home: Home, format: FormatName, seconds: number): Promise<void> {
  await mustSucceed(home.start('config', 'format', format));
  const video = await youtube.addVideo({
    seconds,
    ...(format === 'm4a' ? { best: 'aac' } : { audioFile: songOf(seconds) }),
  });
  await formatsOf(video);
  const host = new NativeHost(home);
  const took = await saveThrough(host, video.url);
  const work = `Host's peak memory, ${seconds / 60} minutes, ${home.songs().join().replace(/.*\./, '')}`;
  report(work, `saved in ${took.toFixed(1)} s`, peakMemory(host.child.pid), 200, 'MB');
  await host.close();
  rmSync(home.music, { recursive: true });
}

export const memory: Scenario = async (youtube, home) => {
  for (const seconds of [SONG_SECONDS, 36_000]) await reportMemory(youtube, home, 'mp3', seconds);
};

export const copyMemory: Scenario = async (youtube, home) => {
  for (const format of ['opus', 'm4a'] as const) await reportMemory(youtube, home, format, 36_000);
};
