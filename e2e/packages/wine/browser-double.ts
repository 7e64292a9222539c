import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';

/** Runs under Wine. It starts a native host with a browser's own command line, and joins it to the test's port. */
const [browser, manifest = '', id = '', port] = process.argv.slice(2);
const launcher: string = JSON.parse(readFileSync(manifest, 'utf8')).path;
const test = connect(Number(port), '127.0.0.1');
const options = { cwd: path.dirname(launcher), windowsVerbatimArguments: true };
const start = (line: string) => spawn(process.env.COMSPEC as string, [line], options);

function asChrome() {
  const [input, output] = ['in', 'out'].map((end) => `\\\\.\\pipe\\chrome.nativeMessaging.${end}.${randomUUID()}`);
  createServer((pipe) => test.pipe(pipe.on('error', () => undefined))).listen(input);
  createServer((pipe) => pipe.on('error', () => undefined).pipe(test)).listen(output);
  return start(`/d /s /c ""${launcher}" chrome-extension://${id}/ --parent-window=0" < ${input} > ${output}`);
}

function asFirefox() {
  const words = [launcher, manifest, id].map((word) => (/\s/.test(word) ? `"${word}"` : word));
  const child = start(`/s/c "${words.join(' ')}"`);
  test.pipe(child.stdin.on('error', () => undefined));
  child.stdout.pipe(test);
  return child;
}

const host = browser === 'chrome' ? asChrome() : asFirefox();
host.stderr.on('data', (text) => console.error(String(text)));
host.on('close', () => process.exit(0));
