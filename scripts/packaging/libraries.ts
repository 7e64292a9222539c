import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Metafile } from 'esbuild';
import { type Notice, SOURCES_ARCHIVE } from './notices';
import { inTemporaryFolder } from './temporary-folder';

/** An npm library of which some code is in the built host or extensions. */
export interface Library extends Notice {
  folder: string;
  /** Whether its licence asks that its source code be passed on. */
  isCopyleft: boolean;
}

const PERMISSIVE = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|Unlicense|CC0-1\.0)$/;
const COPYLEFT = /^(MPL-2\.0|LGPL-2\.1(-or-later|-only|\+)?)$/;

export async function bundledLibraries(): Promise<Library[]> {
  const folders = [...hostFiles(), ...(await extensionFiles())].flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replace('\0', ''))?.[0] ?? [],
  );
  const byVersion = new Map([...new Set(folders)].map(libraryIn).map((each) => [`${each.name} ${each.version}`, each]));
  return [...byVersion.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

function hostFiles(): string[] {
  const { outputs }: Metafile = JSON.parse(readFileSync('dist/host-metafile.json', 'utf8'));
  return Object.values(outputs).flatMap(({ inputs }) =>
    Object.entries(inputs).flatMap(([file, { bytesInOutput }]) => (bytesInOutput > 0 ? [file] : [])),
  );
}

/** WXT keeps no such record, so it builds once more while we watch. Both browsers get the same libraries. */
async function extensionFiles(): Promise<string[]> {
  const files: string[] = [];
  const watcher = {
    name: 'list-modules',
    renderChunk: (_code: string, { moduleIds }: { moduleIds: string[] }): undefined => void files.push(...moduleIds),
  };
  const { build } = await import('wxt');
  const quiet = (): void => undefined;
  const logger = { ...console, debug: quiet, log: quiet, info: quiet, success: quiet, fatal: console.error, level: 1 };
  await inTemporaryFolder(async (outDir) => {
    await build({ outDir, logger, vite: () => ({ plugins: [watcher] }) });
  });
  return files;
}

export function libraryIn(folder: string): Library {
  const manifest = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const { name, version } = manifest;
  const licence = String(manifest.license ?? manifest.licenses?.[0]?.type);
  const parts = licence.replace(/[()]/g, '').split(/ (?:AND|OR) /);
  if (!parts.every((part) => PERMISSIVE.test(part) || COPYLEFT.test(part)))
    throw new Error(
      `${name} has the licence ${licence}. See whether it may be packaged, then list it in libraries.ts.`,
    );
  const isCopyleft = parts.some((part) => COPYLEFT.test(part));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8'));
  const author = manifest.author?.name ?? manifest.author ?? 'its authors';
  const repository = manifest.repository?.url ?? manifest.repository;
  const places = [isCopyleft && SOURCES_ARCHIVE, `the npm package ${name}@${version}`, repository];
  return {
    ...{ name, version, licence, folder, isCopyleft },
    source: places.filter(Boolean).join('; '),
    text:
      texts.join('\n') ||
      `By ${author}. The package has no licence file; its terms are at https://spdx.org/licenses/${parts[0]}.html`,
  };
}
