// Plain JavaScript, because it runs before anything that could run TypeScript is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major * 100 + minor < 2019) {
  console.error(`Tunekeep needs Node 20.19 or later, and this is ${process.versions.node}. Get it from nodejs.org.`);
  process.exit(1);
}

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const { packages } = read('package-lock.json');
const isCurrent = (name) => {
  const file = `node_modules/${name}/package.json`;
  return existsSync(file) && read(file).version === packages[`node_modules/${name}`].version;
};

if (!Object.keys(packages[''].devDependencies).every(isCurrent)) {
  // A global install from git runs this with its own settings still in the environment.
  const command = 'npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { npm_config_prefix: _, ...env } = process.env;
  process.exit(spawnSync(command, { shell: true, stdio: ['ignore', 2, 2], env }).status ?? 1);
}
