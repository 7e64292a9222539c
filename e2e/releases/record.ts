import { existsSync } from 'node:fs';
import path from 'node:path';
import { VERSION } from '../../shared/identity';
import { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import { startYouTube } from '../youtube';
import { converse } from './conversation';
import { keepHome, keepText } from './keep';
import { addScene } from './scene';

/** Keeps what a release stores and answers. Run it in a built checkout of that release, and name its version. */

const version = process.argv[2] ?? VERSION;
const target = (name: string): string => path.join(import.meta.dirname, version, name);
const youtube = await startYouTube();
const scene = await addScene(youtube);
const { song, album, queued, queuedLink, followedLink } = scene;

async function recordHome(home: Home): Promise<void> {
  await home.run('config', 'quality', 'v0');
  await home.run('config', 'mixLimit', '40');
  await home.run('follow', followedLink, '--folder', 'Own', '--exclude', 'live');
  const commands = [
    ['save', song.url],
    ['save', album.url, '--from', '12', '--to', '15'],
    ['save', album.url, '--split-chapters'],
    ['sync'],
    ['save', song.url],
    ['save', 'not-a-link'],
    ['follow'],
    ['verify'],
  ];
  const answers = [];
  for (const args of commands) {
    const { status, lines } = await home.json(...args);
    answers.push({ args, status, lines });
  }

  // One video of three is saved when the rate limit sets in.
  youtube.reset();
  youtube.profile.rateLimitAfter = 1;
  const host = new NativeHost(home);
  const { text } = await host.get('export-selection', { offset: 0 });
  await host.get('save', { link: queuedLink });
  await host.until(() => host.jobs.some(({ state }) => state === 'saved'));
  await host.get('pause', {});
  await host.close();

  keepText(target('answers.json'), JSON.stringify(answers, null, 2), home);
  keepText(target('musics.yml'), text, home);
  keepHome(home, target('home'));
}

async function recordConversation(home: Home): Promise<void> {
  const text = JSON.stringify(await converse(home, scene), null, 2);
  // Where ffmpeg lies and which Node ran are facts of a computer, and not of a release.
  keepText(target('conversation.json'), text.replace(/"detail": ".*"/g, '"detail": ""'), home);
}

/** A track in each format, tidied onto an album. `untidied` is the music folder before that. */
async function recordTidy(home: Home): Promise<void> {
  await home.run('config', 'lyrics', 'true');
  await home.run('config', 'pathPattern', '{artist}/{album}/{title}');
  const songs = queued.map((_, at) => ({ title: `Queued ${at + 1}`, seconds: 2 }));
  for (const [at, format] of ['mp3', 'opus', 'm4a'].entries()) {
    await youtube.addVideo({ ...queued[at], title: songs[at].title, channel: 'Kite - Topic', thumbnail: 'wide' });
    await home.save(queued[at].url, '--format', format);
  }
  await home.run('save', queuedLink);
  keepHome(home, target('untidied'), /^Music/);
  youtube.music.addAlbum({ title: 'Tides', artist: 'Kite', year: 1998, songs });
  for (const { title } of songs) youtube.lrclib.add({ artist: 'Kite', title, seconds: 2, timed: [[1, title]] });
  await home.run('tidy');
  keepHome(home, target('tidied'));
}

const parts = { home: recordHome, 'conversation.json': recordConversation, tidied: recordTidy };
for (const [name, record] of Object.entries(parts)) {
  // What is recorded stays as it is, and 1.0.0 had no tidy.
  if (existsSync(target(name)) || (name === 'tidied' && version === '1.0.0')) continue;
  const home = new Home(youtube);
  youtube.reset();
  await record(home);
  await home.remove();
}
await youtube.close();
