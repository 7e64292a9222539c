import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { VERSION } from '../../shared/identity';
import { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import { startYouTube } from '../youtube';
import { addScene, HOME_MARK } from './scene';

/** Keeps what a release stores and answers. Run it in a built checkout of that release, and name its version. */

const target = path.join(import.meta.dirname, process.argv[2] ?? VERSION);
const youtube = await startYouTube();
const home = new Home(youtube);
const { song, album, queuedLink, followedLink } = await addScene(youtube);
const keep = (name: string, content: Buffer | string): void => {
  mkdirSync(path.dirname(path.join(target, name)), { recursive: true });
  const isAudio = /\.(mp3|opus|m4a)$/.test(name);
  writeFileSync(path.join(target, name), isAudio ? content : String(content).replaceAll(home.dir, HOME_MARK));
};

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

rmSync(target, { recursive: true, force: true });
keep('answers.json', JSON.stringify(answers, null, 2));
keep('musics.yml', text);
for (const name of home.files(home.dir).filter((each) => !each.startsWith('.local/state')))
  if (!/\.tunekeep\/|\.lock|^\.cache.*(player|session|code)/.test(name))
    keep(`home/${name}`, readFileSync(home.path(name)));
await home.remove();
await youtube.close();
