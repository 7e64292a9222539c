import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { id3TagOf } from '../../host/formats/mp3/entries';
import { serializeTag } from '../../host/formats/mp3/id3';
import { id3 } from '../../host/formats/mp3/tags';
import { originTags } from '../../host/formats/provenance';
import { changedTag } from '../../host/formats/tag-values';
import { WHOLE } from '../../shared/part';
import type { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import type { Scenario } from './contestants';
import { inSeconds, inTurn, median, mustSucceed, peakMemory, report, timed } from './measure';

const TRACKS_PER_ARTIST = 10;
const SONG_BYTES = 5_000_000;
const idOf = (number: number): string => `bench${String(number).padStart(6, '0')}`;
const bytesRead = (pid: number | undefined): number =>
  Number(/rchar: (\d+)/.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))?.[1]);

/** Real tags in front of 5 MB of audio that is a hole in the file, and so takes no disk. With a cover, each artist has an album. */
export async function fillLibrary(home: Home, count: number, cover?: Buffer): Promise<void> {
  rmSync(home.music, { recursive: true, force: true });
  for (let number = 0; number < count; number++) {
    const artist = `Artist ${Math.floor(number / TRACKS_PER_ARTIST)}`;
    const facts = {
      videoId: idOf(number),
      artist,
      albumArtist: artist,
      title: `Song ${number}`,
      album: 'YouTube',
      ...(cover && { cover, album: `Album ${artist}`, track: (number % TRACKS_PER_ARTIST) + 1 }),
    };
    const ours = { videoId: facts.videoId, part: WHOLE, itag: 251, kbps: 130, isFallback: false };
    const file = path.join(home.music, artist, `${artist} - ${facts.title}.mp3`);
    mkdirSync(path.dirname(file), { recursive: true });
    const tag = await changedTag(id3, { dialect: 'ID3v2.3', entries: [] }, { ...facts, custom: originTags(ours) });
    writeFileSync(file, serializeTag(id3TagOf(tag), 60_000).subarray(0, 2000 + (cover?.length ?? 0)));
    truncateSync(file, SONG_BYTES);
  }
  // As in a library that was not made this very second.
  for (const name of ['.', ...readdirSync(home.music)]) utimesSync(path.join(home.music, name), 1e9, 1e9);
}

async function indexAfresh(home: Home): Promise<{ host: NativeHost; seconds: number; bytes: number }> {
  rmSync(home.path('.cache'), { recursive: true, force: true });
  const host = new NativeHost(home);
  await host.get('hello', {});
  const before = bytesRead(host.child.pid);
  const seconds = await timed(() => host.get('lookup', { videoId: 'aaaaaaaaaaa' }));
  return { host, seconds, bytes: bytesRead(host.child.pid) - before };
}

export const library: Scenario = async (_, home) => {
  const indexing: Record<string, number> = {};
  for (const count of [5000, 50_000]) {
    await fillLibrary(home, count);
    const times: number[] = [];
    for (let round = 0; round < 3; round++) {
      const { host, seconds } = await indexAfresh(home);
      times.push(seconds);
      await host.close();
    }
    indexing[`${count} files`] = median(times);
  }
  const { host, bytes } = await indexAfresh(home);
  const [small = 0, large = 0] = Object.values(indexing);
  report(
    'Indexing 10 x the files',
    `${inSeconds(indexing)}; ${Math.round(bytes / 50_000)} bytes read of each 5 MB file`,
    large / small,
    12,
  );
  // After a pause, so that a miss has to look at every folder again.
  const lookUp = (videoId: string) => (): Promise<number> =>
    sleep(1100).then(() => timed(() => host.get('lookup', { videoId })));
  const { hit, miss } = await inTurn(9, { hit: lookUp(idOf(31_234)), miss: lookUp('aaaaaaaaaaa') });
  const figures = `yes ${(hit * 1000).toFixed(1)} ms, no ${(miss * 1000).toFixed(1)} ms; host's peak memory ${peakMemory(host.child.pid).toFixed(0)} MB`;
  report('"Already saved?" among 50,000 files', figures, Math.max(hit, miss) * 1000, 50, 'ms');
  await timeSearch(host, home);
  await host.close();
};

/** The first search sorts the library, as the page does while it opens. The target is for typing after that. */
async function timeSearch(host: NativeHost, home: Home): Promise<void> {
  const search = (text: string) => (): Promise<number> =>
    timed(() => host.get('search-library', { text, order: 'artist', onlyGuesses: false, offset: 0, limit: 60 }));
  const first = await search('')();
  let removed = 0;
  const afterChange = async (): Promise<number> => {
    rmSync(path.join(home.music, `Artist ${removed++}`), { recursive: true });
    await host.get('scan-library', {});
    return search('s')();
  };
  const times = await inTurn(9, {
    all: search('s'),
    few: search('song 312 artist'),
    none: search('zebra'),
    'after a change': afterChange,
  });
  const figures = Object.entries({ ...times, 'first, with sorting': first })
    .map(([name, seconds]) => `${name} ${(seconds * 1000).toFixed(1)} ms`)
    .join(', ');
  report('Search among 50,000 tracks', figures, Math.max(...Object.values(times)) * 1000, 100, 'ms');
}

export const savedPlaylist: Scenario = async (youtube, home) => {
  await fillLibrary(home, 5000);
  const videos = await Promise.all(Array.from({ length: 5000 }, (_, number) => youtube.addVideo({ id: idOf(number) })));
  const { url } = youtube.addPlaylist({ title: 'All Saved', videos });
  const times = await inTurn(3, {
    'whole command, pages included': () => timed(() => mustSucceed(home.start('save', url))),
  });
  const players = youtube.requests.filter(({ kind }) => kind === 'player').length;
  report(
    '5,000-track playlist, all saved',
    `${inSeconds(times)}; ${players} player requests`,
    players ? Infinity : times['whole command, pages included'],
    5,
    's',
  );
};

export const pageScript: Scenario = async () => {
  const script = readFileSync('dist/extension/chrome/content-scripts/youtube.js');
  report(
    'Script added to a YouTube page',
    `${script.length} bytes before gzip`,
    gzipSync(script).length / 1000,
    50,
    'kB',
  );
};
