import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import type { TrackResult } from '../../shared/tracks';
import type { StandIn } from '../youtube';

export const CLI = path.resolve('dist/host/cli.js');

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

export async function finished(child: ChildProcess): Promise<Finished> {
  const read = (stream: NodeJS.ReadableStream | null): Promise<string> => (stream ? text(stream) : Promise.resolve(''));
  const [stdout, stderr, [status]] = await Promise.all([read(child.stdout), read(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr };
}

/** A new user's empty home folder, whose programs reach only the stand-in. */
export class Home {
  private readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), 'tunekeep-')));
  /** With a space, an accent and a quote, as real ones have. */
  readonly dir = path.join(this.root, "Café O'Home");
  readonly music = path.join(this.dir, 'Music');
  readonly data = path.join(this.dir, '.local/share/tunekeep');
  readonly env: Record<string, string>;

  constructor(youtube: Pick<StandIn, 'env'>) {
    mkdirSync(this.path('bin'), { recursive: true });
    this.env = { ...youtube.env, HOME: this.dir, PATH: `${this.path('bin')}:${process.env.PATH}`, LANG: 'C.UTF-8' };
  }

  path(...names: string[]): string {
    return path.join(this.dir, ...names);
  }

  write(name: string, content: string | Buffer, mode?: number): string {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  start(...args: string[]): ChildProcess {
    return spawn(process.execPath, [CLI, ...args], { env: this.env, cwd: this.dir, stdio: ['ignore', 'pipe', 'pipe'] });
  }

  run(...args: string[]): Promise<Finished> {
    return finished(this.start(...args));
  }

  /** Runs a command with --json. Anything else on stdout fails to parse. */
  async json<Line = TrackResult>(...args: string[]): Promise<Finished & { lines: Line[] }> {
    const outcome = await this.run(...args, '--json');
    return {
      ...outcome,
      lines: outcome.stdout
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    };
  }

  async save(...args: string[]): Promise<TrackResult> {
    const { lines, stderr } = await this.json('save', ...args);
    if (lines.length !== 1) throw new Error(`Expected one result, got ${JSON.stringify(lines)} ${stderr}`);
    return lines[0] as TrackResult;
  }

  /** Every file under a folder, hidden ones too but for a library's marker, as sorted relative paths. */
  files(folder: string = this.music): string[] {
    const list = (parent: string): string[] => {
      try {
        return readdirSync(parent, { withFileTypes: true }).flatMap((entry) =>
          entry.isDirectory()
            ? list(path.join(parent, entry.name))
            : [path.relative(folder, path.join(parent, entry.name))],
        );
      } catch {
        // A work folder can vanish while it is listed.
        return [];
      }
    };
    return list(folder)
      .filter((name) => name !== '.tunekeep-library')
      .sort();
  }

  songs(folder?: string): string[] {
    return this.files(folder).filter((name) => /\.(mp3|opus|m4a)$/.test(name));
  }

  /** Leaves the music folder as an empty mount point. Returns what brings the drive back. */
  unmount(): () => void {
    renameSync(this.music, this.path('drive'));
    mkdirSync(this.music);
    return () => {
      rmSync(this.music, { recursive: true });
      renameSync(this.path('drive'), this.music);
    };
  }

  /** A closing browser still writes here. Unlike rmSync, rm lists the folder anew on each retry. */
  remove(): Promise<void> {
    return rm(this.root, { recursive: true, force: true, maxRetries: 8 });
  }
}
