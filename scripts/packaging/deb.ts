import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BROWSERS, SYSTEM_MANIFEST_FOLDERS } from '../../host/install/browsers';
import { manifestFor } from '../../host/install/registration';
import { WELCOME_FACTS_FILE, welcomeFacts } from '../../host/install/welcome-facts';
import { HOST_NAME, VERSION } from '../../shared/identity';
import { nodeRuntime } from './node';
import { NOTICES_FILE, type Notice, noticesText } from './notices';
import { copyProgramFiles } from './program-files';
import { run } from './run';
import { inTemporaryFolder } from './temporary-folder';

export const DEB_NAME = `tunekeep_${VERSION}_amd64.deb`;
const FOLDER = '/opt/tunekeep';

const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=Tunekeep
Comment=Add Tunekeep to your browser
Exec=xdg-open ${FOLDER}/welcome/index.html
Icon=tunekeep
Categories=AudioVideo;Audio;
`;

const control = (kilobytes: number): string => `Package: tunekeep
Version: ${VERSION}
Architecture: amd64
Maintainer: The Tunekeep project
Installed-Size: ${kilobytes}
Depends: ffmpeg, ca-certificates, libc6 (>= 2.28)
Recommends: xdg-utils
Section: sound
Priority: optional
Description: save YouTube audio as tidy, tagged music files
 A browser extension, its helper and the tunekeep command. After installing,
 open Tunekeep from the applications menu to add the extension to a browser.
`;

const starter = (entry: string): string => `#!/bin/sh\nexec ${FOLDER}/runtime/bin/node ${FOLDER}/host/${entry} "$@"\n`;

/** It has no maintainer scripts and no configuration files, so removing it leaves nothing. */
export function writeDeb(file: string, libraries: Notice[]): Promise<void> {
  return inTemporaryFolder(async (root) => {
    const place = (name: string): string => {
      mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      return path.join(root, name);
    };
    const runtime = await nodeRuntime('linux-64', `${FOLDER}/runtime`);
    cpSync(runtime.files, place(`${FOLDER}/runtime`), { recursive: true });
    const lib = place(`${FOLDER}/runtime/lib`);
    await run(['strip', '--strip-unneeded', ...readdirSync(lib)], lib);
    // Where this OpenSSL looks for the system's certificates.
    symlinkSync('/etc/ssl/certs/ca-certificates.crt', place(`${FOLDER}/runtime/ssl/cert.pem`));
    // Without this folder, Node complains each time that it reads them.
    mkdirSync(place(`${FOLDER}/runtime/ssl/certs`));
    copyProgramFiles(place(FOLDER));
    writeFileSync(place(`${FOLDER}/${WELCOME_FACTS_FILE}`), welcomeFacts(`${FOLDER}/extension`));
    writeFileSync(place(`${FOLDER}/tunekeep-host`), starter('native.js'), { mode: 0o755 });
    writeFileSync(place('/usr/bin/tunekeep'), starter('cli.js'), { mode: 0o755 });
    for (const { name, family } of BROWSERS) {
      const folder = SYSTEM_MANIFEST_FOLDERS[name];
      if (folder) writeFileSync(place(`${folder}/${HOST_NAME}.json`), manifestFor(family, `${FOLDER}/tunekeep-host`));
    }
    writeFileSync(place('/usr/share/applications/tunekeep.desktop'), DESKTOP_ENTRY);
    cpSync('extension/icon.svg', place('/usr/share/icons/hicolor/scalable/apps/tunekeep.svg'));
    const gpl = 'The GNU GPL, to which the GCC libraries refer, is in /usr/share/common-licenses/GPL-3.\n';
    writeFileSync(place(`${FOLDER}/${NOTICES_FILE}`), `${noticesText([...runtime.notices, ...libraries])}\n${gpl}`);
    writeFileSync(place('/usr/share/doc/tunekeep/copyright'), `See ${FOLDER}/${NOTICES_FILE}.\n`);
    writeFileSync(place('DEBIAN/control'), control(Number.parseInt(await run(['du', '-sk', root]), 10)));
    // Whatever the builder's umask, every user must be able to read it.
    await run(['chmod', '-R', 'u+w,go-w,a+rX', root]);
    // The usual level takes minutes longer, for a few megabytes.
    await run(['dpkg-deb', '--root-owner-group', '-Zxz', '-z2', '--build', root, file]);
  });
}
