import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { Home } from '../rig/home';
import { startYouTube } from '../youtube';
import * as browser from './browser';
import { library, pageScript, savedPlaylist } from './collections';
import type { Scenario } from './contestants';
import * as listening from './listening';
import { MATERIAL } from './material';
import * as saving from './saving';
import { tab } from './tab';

/** `npm run bench [-- name...]`. docs/development/performance.md explains the method. */
const SCENARIOS: Record<string, Scenario> = {
  ...saving,
  ...browser,
  tab,
  library,
  savedPlaylist,
  pageScript,
  ...listening,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS);

const ffmpeg = /version (\S+)/.exec(execFileSync('ffmpeg', ['-version'], { encoding: 'utf8' }))?.[1];
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}, ffmpeg ${ffmpeg}, ${MATERIAL}\n`,
);
const youtube = await startYouTube();
try {
  for (const name of names) {
    const scenario = SCENARIOS[name];
    if (!scenario) throw new Error(`"${name}" is not one of ${Object.keys(SCENARIOS).join(', ')}`);
    const home = new Home(youtube);
    youtube.reset();
    await scenario(youtube, home).finally(() => home.remove());
  }
} finally {
  await youtube.close();
}
