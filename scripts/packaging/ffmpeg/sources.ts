import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../shared/errors';
import { cached } from '../cache';
import { checkHash, SOURCE_PACKAGES, type SourcePackage } from '../pins';
import { run } from '../run';
import { inTemporaryFolder } from '../temporary-folder';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** The folder that holds the pinned source packages, as Debian serves them. */
export function debianSources(): Promise<string> {
  return cached('sources', SOURCE_PACKAGES, (folder) =>
    inTemporaryFolder(async (state) => {
      const apt = await aptForSources(state);
      for (const source of SOURCE_PACKAGES) {
        await run([...apt, 'source', '--download-only', `${source.name}=${source.version}`], folder).catch((error) => {
          throw new Error(
            `${messageOf(error)}\nIf Debian has replaced this version, see docs/development/packaging.md.`,
          );
        });
        checkHash(controlFile(source, folder), source.sha256);
      }
    }),
  );
}

/** Unpacks a source package with Debian's patches. dpkg-source checks each archive against the control file. */
export async function unpackSource(source: SourcePackage, target: string): Promise<void> {
  const control = controlFile(source, await debianSources());
  checkHash(control, source.sha256);
  await run(['dpkg-source', '--require-strong-checksums', '--no-copy', '--extract', control, target]);
}

function controlFile({ name }: SourcePackage, folder: string): string {
  const file = readdirSync(folder).find((entry) => entry.startsWith(`${name}_`) && entry.endsWith('.dsc'));
  return path.join(folder, file ?? `${name}.dsc`);
}

/** An apt-get that reads source lists from the system's Debian mirror, and leaves the system's lists alone. */
async function aptForSources(state: string): Promise<string[]> {
  const [mirror] = (await run(['apt-get', 'indextargets', '--format', '$(REPO_URI)', 'Label: Debian'])).split('\n');
  if (!mirror) throw new Error('apt knows no Debian mirror. Build on Debian, after "apt-get update".');
  const suites = new Set(SOURCE_PACKAGES.map(({ suite }) => suite));
  const lines = [...suites].map((suite) => `deb-src [signed-by=${KEYRING}] ${mirror} ${suite} main\n`);
  writeFileSync(path.join(state, 'sources.list'), lines.join(''));
  for (const name of ['lists/partial', 'parts', 'cache']) mkdirSync(path.join(state, name), { recursive: true });
  const places = {
    'Etc::SourceList': 'sources.list',
    'Etc::SourceParts': 'parts',
    'State::Lists': 'lists',
    Cache: 'cache',
  };
  const options = Object.entries(places).flatMap(([key, name]) => ['-o', `Dir::${key}=${path.join(state, name)}`]);
  const apt = ['apt-get', '-qq', '-o', 'Acquire::Retries=3', ...options];
  await run([...apt, 'update']);
  return apt;
}
