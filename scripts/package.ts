import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DEB_NAME, writeDeb } from './packaging/deb';
import { bundledLibraries } from './packaging/libraries';
import { SOURCES_ARCHIVE } from './packaging/notices';
import { sha256 } from './packaging/pins';
import { writeSourcesArchive } from './packaging/sources-archive';
import { ensurePackagingTools } from './packaging/tools';
import { INSTALLER_NAME, writeInstaller } from './packaging/windows/installer';

const FOLDER = path.resolve('dist/packages');
const fileOf = (name: string): string => path.join(FOLDER, name);

ensurePackagingTools();
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const libraries = await bundledLibraries();
await Promise.all([writeInstaller(fileOf(INSTALLER_NAME), libraries), writeDeb(fileOf(DEB_NAME), libraries)]);
await writeSourcesArchive(fileOf(SOURCES_ARCHIVE), libraries);

const names = [INSTALLER_NAME, DEB_NAME, SOURCES_ARCHIVE];
writeFileSync(fileOf('SHA256SUMS'), names.map((name) => `${sha256(readFileSync(fileOf(name)))}  ${name}\n`).join(''));
for (const name of names) console.log(`${(statSync(fileOf(name)).size / 1e6).toFixed(1)} MB  dist/packages/${name}`);
