import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const REAL_MUSIC = '/usr/share/scummvm/drascula/audio';
const CACHE = path.resolve('node_modules/.cache/tunekeep-bench');
const LONGEST_ENCODE_SECONDS = 600;
const GENERATED =
  'aevalsrc=0.2*sin(2*PI*(220+110*floor(mod(t*2\\,8)))*t)+0.1*(random(0)-0.5)*exp(-8*mod(t\\,0.5))|0.2*sin(2*PI*165*t)+0.05*(random(1)-0.5)';

export const MATERIAL = existsSync(REAL_MUSIC) ? 'real music (Debian’s drascula-music)' : 'generated audio';

/** A WebM/Opus file like YouTube's itag 251. Longer ones repeat the ten-minute one. */
export function songOf(seconds: number): string {
  const file = path.join(CACHE, `${existsSync(REAL_MUSIC) ? 'real' : 'generated'}-${seconds}.webm`);
  if (existsSync(file)) return file;
  mkdirSync(CACHE, { recursive: true });
  const source =
    seconds > LONGEST_ENCODE_SECONDS
      ? ['-stream_loop', '-1', '-i', songOf(LONGEST_ENCODE_SECONDS), '-c', 'copy']
      : [...input(), '-vn', '-ac', '2', '-c:a', 'libopus', '-b:a', '128k'];
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...source, '-t', String(seconds), '-f', 'webm', `${file}.part`]);
  renameSync(`${file}.part`, file);
  return file;
}

function input(): string[] {
  if (!existsSync(REAL_MUSIC)) return ['-f', 'lavfi', '-i', GENERATED];
  const list = path.join(CACHE, 'tracks.txt');
  const tracks = readdirSync(REAL_MUSIC)
    .filter((name) => name.endsWith('.ogg'))
    .sort();
  writeFileSync(list, tracks.map((name) => `file '${REAL_MUSIC}/${name}'\n`).join(''));
  return ['-f', 'concat', '-safe', '0', '-i', list];
}
