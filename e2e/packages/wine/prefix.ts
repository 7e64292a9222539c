import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { nodeRuntime } from '../../../scripts/packaging/node';

export const WINE = '/usr/lib/wine/wine64';
/** The rig's own Node, under a name and in a folder where Tunekeep cannot find it. */
export const RIG_NODE = 'C:\\rig\\rig.exe';
const USER = 'José María';

/** A new Windows computer with one user. All that works round Wine's own gaps is here. */
export class Windows {
  readonly profile = `C:\\users\\${USER}`;
  readonly env: Record<string, string>;
  private readonly root = mkdtempSync(path.join(tmpdir(), 'tunekeep-wine-'));
  private readonly driveC = path.join(this.root, 'prefix/drive_c');
  private outputs = 0;

  constructor(standIn: Record<string, string>) {
    this.env = {
      ...standIn,
      ...(standIn.NODE_EXTRA_CA_CERTS && { NODE_EXTRA_CA_CERTS: `Z:${standIn.NODE_EXTRA_CA_CERTS}` }),
      // Under Wine, setKeepAlive makes connecting fail.
      NODE_OPTIONS: '--require C:/rig/no-keep-alive.cjs',
      PATH: '/usr/lib/wine:/usr/bin:/bin',
      HOME: this.root,
      USER,
      LANG: 'C.UTF-8',
      WINEPREFIX: path.join(this.root, 'prefix'),
      WINEDEBUG: '-all',
      WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    };
  }

  async boot(): Promise<void> {
    mkdirSync(this.driveC, { recursive: true });
    // Kept running, or each command would start Windows anew.
    await once(spawn('wineserver', ['--persistent=600'], { env: this.env, stdio: 'ignore' }), 'exit');
    await this.succeed('wineboot', '--init');
    await this.succeed('winecfg', '-v', 'win10');
    // Wine links it to the Unix home folder.
    rmSync(this.unix(`${this.profile}\\Music`), { recursive: true, force: true });
    mkdirSync(this.unix('C:\\rig'));
    copyFileSync(path.join((await nodeRuntime('win-64')).files, 'node.exe'), this.unix(RIG_NODE));
    const noKeepAlive = "require('node:net').Socket.prototype.setKeepAlive = function () { return this; };";
    writeFileSync(this.unix('C:\\rig\\no-keep-alive.cjs'), noKeepAlive);
    const outfile = this.unix('C:\\rig\\browser-double.mjs');
    buildSync({ entryPoints: ['e2e/packages/wine/browser-double.ts'], outfile, platform: 'node', format: 'esm' });
  }

  unix(windowsPath: string): string {
    const [drive = '', ...names] = windowsPath.split('\\');
    return path.join(this.root, 'prefix/dosdevices', drive.toLowerCase(), ...names);
  }

  /** Output goes to a file, since Node under Wine cannot write to a Unix pipe. */
  start(...args: string[]): { child: ChildProcess; output(): string } {
    const file = path.join(this.root, `output-${this.outputs++}`);
    const out = openSync(file, 'w');
    const child = spawn(WINE, args, { env: this.env, cwd: this.driveC, stdio: ['ignore', out, out] });
    closeSync(out);
    return { child, output: () => readFileSync(file, 'utf8') };
  }

  /** A script that lets Linux code start a Windows program as one of its own. */
  asUnixProgram(program: string): string {
    const script = path.join(this.root, path.basename(program, '.exe'));
    const words = [...Object.entries(this.env).map((entry) => entry.join('=')), WINE, program];
    const quoted = words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`);
    writeFileSync(script, `#!/bin/sh\nexec env ${quoted.join(' ')} "$@"\n`, { mode: 0o755 });
    return script;
  }

  async run(...args: string[]): Promise<{ status: number; output: string }> {
    const { child, output } = this.start(...args);
    const [status] = await once(child, 'exit');
    return { status, output: output() };
  }

  async succeed(...args: string[]): Promise<string> {
    const { status, output } = await this.run(...args);
    if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}: ${output}`);
    return output;
  }

  /** A text value under HKCU, or the key's default one. It is read from Wine's export, with none of Tunekeep's code. */
  async registry(key: string, name?: string): Promise<string | undefined> {
    if ((await this.run('reg', 'export', `HKCU\\${key}`, 'C:\\rig\\key.reg', '/y')).status !== 0) return undefined;
    const lines = readFileSync(this.unix('C:\\rig\\key.reg'), 'utf16le')
      .replace(/\\\r\n +/g, '')
      .split('\r\n');
    const start = name ? `"${name}"=` : '@=';
    const data = lines.find((line) => line.startsWith(start))?.slice(start.length);
    if (!data?.startsWith('hex(2):')) return data && JSON.parse(data);
    return Buffer.from(data.slice(7).replaceAll(',', ''), 'hex').toString('utf16le').slice(0, -1);
  }

  /** Ends this prefix's programs, and no others. */
  async remove(): Promise<void> {
    for (const flag of ['--kill', '--wait'])
      await once(spawn('wineserver', [flag], { env: this.env, stdio: 'ignore' }), 'exit');
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}
