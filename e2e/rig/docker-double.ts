import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

/**
 * Stands in for the `docker` command: it reads its arguments as Docker documents them, maps the mount and runs
 * the real ffmpeg. As with a real engine, the container outlives a client that is killed. State is in $DOCKER_STATE.
 */
const state = (name: string): string => path.join(process.env.DOCKER_STATE ?? '', encodeURIComponent(name));
const [command, ...args] = process.argv.slice(2);
const text = { type: 'string' } as const;
const RUN_OPTIONS = {
  rm: { type: 'boolean' },
  interactive: { type: 'boolean', short: 'i' },
  name: text,
  network: text,
  user: text,
  mount: text,
  entrypoint: text,
  'log-driver': text,
  'cpu-shares': text,
} as const;

function fail(message: string): never {
  console.error(`docker: ${message}`);
  process.exit(125);
}

function run(): void {
  // Options end at the image's name.
  const end = parseArgs({ args, options: RUN_OPTIONS, strict: false, tokens: true }).tokens.find(
    ({ kind }) => kind === 'positional',
  )?.index;
  const { values } = parseArgs({ args: args.slice(0, end), options: RUN_OPTIONS });
  const [image = '', ...inner] = args.slice(end);
  const fields = [...(values.mount ?? '').matchAll(/"((?:[^"]|"")*)"|[^,]+/g)].map(
    ([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain,
  );
  const {
    type,
    source = '',
    target = '',
  } = Object.fromEntries(fields.map((field) => field.split(/=(.*)/s).slice(0, 2)));
  if (!existsSync(state(image))) fail(`No such image: ${image}`);
  if (type !== 'bind' || !statSync(source, { throwIfNoEntry: false })) fail('bind source path does not exist');
  const mapped = inner.map((arg) => {
    const file = /^(?:file:)?(\/.*)/.exec(arg)?.[1];
    if (file && !file.startsWith(`${target}/`)) fail(`${file} is not in the container`);
    return file ? `file:${source}${file.slice(target.length)}` : arg;
  });
  const container = spawn(values.entrypoint ?? 'ffmpeg', mapped, {
    stdio: [values.interactive ? 'inherit' : 'ignore', 'inherit', 'inherit'],
    detached: true,
  });
  writeFileSync(state(values.name ?? ''), String(container.pid));
  appendFileSync(state('runs'), `${JSON.stringify({ ...values, image, source })}\n`);
  container.on('close', (code) => {
    writeFileSync(state(values.name ?? ''), '');
    process.exit(code ?? 137);
  });
}

if (command === 'info') console.log('28.0.0');
else if (command === 'image') process.exit(existsSync(state(args[1] ?? '')) ? 0 : 1);
else if (command === 'run') run();
else if (command === 'kill') {
  appendFileSync(state('killed'), `${args[0]}\n`);
  const pid = Number(readFileSync(state(args[0] ?? ''), 'utf8'));
  if (pid) process.kill(pid, 'SIGKILL');
} else if (command === 'pull') {
  console.log('aaaaaaaaaaaa: Pulling fs layer\nbbbbbbbbbbbb: Pulling fs layer\naaaaaaaaaaaa: Pull complete');
  setTimeout(() => writeFileSync(state(args[0] ?? ''), ''), 700);
} else fail(`unknown command ${command}`);
