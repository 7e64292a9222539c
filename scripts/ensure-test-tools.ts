import { spawnSync } from 'node:child_process';
import { findOnPath } from '../host/system/programs';

/** Each tool's program names, and its Debian package. */
const TOOLS: [programs: string[], debianPackage: string][] = [
  [['ffmpeg'], 'ffmpeg'],
  [['chromium', 'chromium-browser'], 'chromium'],
  [['firefox-esr', 'firefox'], 'firefox-esr'],
  [['certutil'], 'libnss3-tools'],
  [['Xvfb'], 'xvfb'],
  [['xdotool'], 'xdotool'],
];

const missing = (): string[] =>
  TOOLS.flatMap(([programs, name]) => (programs.some((program) => findOnPath(program)) ? [] : [name]));

if (missing().length && findOnPath('apt-get')) {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '-n'];
  for (const args of [['update'], ['install', '-y', '--no-install-recommends', ...missing()]]) {
    const [program = '', ...rest] = [...asRoot, 'apt-get', '-qq', ...args];
    spawnSync(program, rest, {
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
}
if (missing().length) {
  console.error(`The tests need more tools on the PATH. On Debian: sudo apt install ${missing().join(' ')}`);
  process.exit(1);
}
