import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cached } from './cache';
import type { Notice } from './notices';
import { type CondaPackage, checkHash, RUNTIMES } from './pins';
import { run } from './run';
import { inTemporaryFolder } from './temporary-folder';

export interface Runtime {
  /** Holds the pinned files, under their paths in their packages. */
  files: string;
  notices: Notice[];
}

/** Node for one system. `finalPlace` is written into libraries that look for their settings by a fixed path. */
export async function nodeRuntime(platform: keyof typeof RUNTIMES, finalPlace?: string): Promise<Runtime> {
  const packages = RUNTIMES[platform];
  const folder = await cached(`node-${platform}`, [packages, finalPlace], (result) =>
    inTemporaryFolder(async (work) => {
      const prefix = path.join(work, 'prefix');
      await run([
        ...['micromamba', 'create', '--yes', '--quiet', '--no-deps', '--prefix', prefix, '--platform', platform],
        // A root of its own, so that no package comes from an earlier download that may have been changed.
        ...['--root-prefix', path.join(work, 'root'), '--override-channels', '--channel', 'conda-forge'],
        ...(finalPlace ? ['--relocate-prefix', finalPlace] : []),
        ...packages.map(({ id }) => id),
      ]);
      const notices = packages.map((pinned) => take(pinned, prefix, path.join(result, 'files')));
      writeFileSync(path.join(result, 'notices.json'), JSON.stringify(notices));
    }),
  );
  return {
    files: path.join(folder, 'files'),
    notices: JSON.parse(readFileSync(path.join(folder, 'notices.json'), 'utf8')),
  };
}

function take({ id, sha256, files }: CondaPackage, prefix: string, target: string): Notice {
  const record = JSON.parse(readFileSync(path.join(prefix, 'conda-meta', `${id.replaceAll('=', '-')}.json`), 'utf8'));
  const unpacked: string = record.extracted_package_dir;
  checkHash(path.join(path.dirname(unpacked), record.fn), sha256);
  for (const file of files) {
    mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
    copyFileSync(path.join(prefix, file), path.join(target, file));
  }
  // GCC's libraries keep theirs in the second.
  const licenceFiles = ['info/licenses', 'share/licenses']
    .map((name) => path.join(unpacked, name))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
    .flatMap((entry) => (entry.isFile() ? [path.join(entry.parentPath, entry.name)] : []));
  if (licenceFiles.length === 0) throw new Error(`${id} has no licence file`);
  return {
    name: record.name,
    version: record.version,
    licence: record.license,
    source: `conda-forge's package ${record.fn}, whose recipe names the source archive`,
    text: licenceFiles.map((file) => readFileSync(file, 'utf8')).join('\n'),
  };
}
