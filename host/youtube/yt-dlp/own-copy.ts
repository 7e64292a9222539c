import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { readdir, readFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { appFolders } from '../../system/folders';
import { networkCause } from '../../system/http/failures';
import { loadOnce } from '../../system/http/load';
import { log } from '../../system/log';
import { renamePatiently } from '../../system/rename';
import { replaceFile, StoredFile } from '../../system/stored-file';
import { textFromYtDlp } from './run';

/** Our own copy of yt-dlp's official release. It exists only after the user's yes. */

const RELEASE = 'https://github.com/yt-dlp/yt-dlp/releases/latest/download';
const MAX_PROGRAM_BYTES = 150_000_000;
const MAX_SUMS_BYTES = 100_000;
/** The builds that bring their own Python. Any other system gets the one that needs it installed. */
const BUILDS: Record<string, string> = {
  'win32 x64': 'yt-dlp.exe',
  'win32 arm64': 'yt-dlp_arm64.exe',
  'win32 ia32': 'yt-dlp_x86.exe',
  'darwin x64': 'yt-dlp_macos',
  'darwin arm64': 'yt-dlp_macos',
  'linux x64': 'yt-dlp_linux',
  'linux arm64': 'yt-dlp_linux_aarch64',
};
const BUILD = BUILDS[`${process.platform} ${process.arch}`] ?? 'yt-dlp';

const Copy = z.object({ version: z.literal(1), release: z.string(), sha256: z.string(), checkedAt: z.number() });
type Copy = z.infer<typeof Copy>;

const folder = (): string => path.join(appFolders().data, 'yt-dlp');
const programFile = (): string => path.join(folder(), BUILD);
const record = (): StoredFile<Copy> => new StoredFile(path.join(folder(), 'copy.json'), Copy);
const sumOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex');
let fetching: Promise<string> | undefined;
let installs = 0;

export function ownCopy(): string | undefined {
  return existsSync(programFile()) ? programFile() : undefined;
}

/** Fetches the newest release unless we have it, and returns its version. Call it only on the user's word. */
export function fetchOwnCopy(): Promise<string> {
  fetching ??= fetchNewest().finally(() => {
    fetching = undefined;
  });
  return fetching;
}

/** Brings a copy that exists up to date, if the last look is older than this. Returns whether it has changed. */
export async function refreshOwnCopy(maxAgeMs: number): Promise<boolean> {
  const before = record().readIfSound();
  const isFresh = before && Math.abs(Date.now() - before.checkedAt) < maxAgeMs;
  if (!ownCopy() || (isFresh && !fetching)) return false;
  const installsBefore = installs;
  // A look that fails counts too, or each save would wait for it.
  record().writeIfPossible({ version: 1, release: '', sha256: '', ...before, checkedAt: Date.now() });
  await fetchOwnCopy().catch((error) => log(`yt-dlp was not updated: ${messageOf(error)}`));
  return installs > installsBefore;
}

async function fetchNewest(): Promise<string> {
  const sha256 = await publishedSum();
  const known = record().readIfSound();
  // The file itself is asked, since an antivirus may have damaged it.
  const isWhole = known?.sha256 === sha256 && sumOf(await readFile(programFile()).catch(() => Buffer.of())) === sha256;
  const release = isWhole ? known.release : await install(sha256);
  if (!isWhole) installs++;
  record().write({ version: 1, release, sha256, checkedAt: Date.now() });
  return release;
}

async function publishedSum(): Promise<string> {
  const lines = (await download('SHA2-256SUMS', MAX_SUMS_BYTES)).toString().split('\n');
  const [sum] = lines.map((line) => line.trim().split(/\s+\*?/)).find(([, name]) => name === BUILD) ?? [];
  if (!sum) throw new TunekeepError('yt-dlp.unavailable', `Its published sums do not name ${BUILD}`);
  return sum.toLowerCase();
}

/** The old copy stays until the new one has matched its sum and has run. */
async function install(sha256: string): Promise<string> {
  const program = await download(BUILD, MAX_PROGRAM_BYTES);
  if (sumOf(program) !== sha256)
    throw new TunekeepError('yt-dlp.unavailable', 'The download does not match its published sum, and was thrown away');
  const draft = path.join(folder(), `new-${process.pid}-${BUILD}`);
  try {
    replaceFile(draft, program, 0o755);
    const asking = textFromYtDlp(
      { program: draft, args: ['--ignore-config', '--version'] },
      new AbortController().signal,
    );
    const release = await asking.catch((error) => {
      throw new TunekeepError('yt-dlp.unavailable', `It does not run on this computer: ${messageOf(error)}`);
    });
    await replaceProgram(draft);
    return release.trim().slice(0, 40);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Windows lets a running program be renamed, but not replaced or deleted. The next update then deletes it. */
async function replaceProgram(draft: string): Promise<void> {
  if (ownCopy() && process.platform === 'win32')
    await renamePatiently(programFile(), path.join(folder(), `old-${Date.now()}`));
  await renamePatiently(draft, programFile());
  for (const name of await readdir(folder()))
    if (name.startsWith('old-')) await rm(path.join(folder(), name)).catch(() => undefined);
}

async function download(name: string, maxBytes: number): Promise<Buffer> {
  const { status, body } = await loadOnce(`${RELEASE}/${name}`, {}, maxBytes).catch((error) => {
    throw new TunekeepError('yt-dlp.unavailable', `The download from github.com failed: ${networkCause(error)}`);
  });
  if (status !== 200) throw new TunekeepError('yt-dlp.unavailable', `github.com answered ${status}`);
  return body;
}
