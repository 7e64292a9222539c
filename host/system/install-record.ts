import path from 'node:path';
import { z } from 'zod';
import { appFolders, type Machine, thisMachine } from './folders';
import { StoredFile } from './stored-file';

/** Where things were when `install` ran in a terminal, whose PATH a browser does not have. */
const InstallRecord = z.object({
  version: z.literal(1),
  ffmpeg: z.string().optional(),
  bundledFfmpeg: z.string().optional(),
});
export type InstallRecord = z.infer<typeof InstallRecord>;

/** The stable folder that browsers start the host from, and load the extension from. */
export function appFolder(machine: Machine = thisMachine()): string {
  return path.join(appFolders(machine).data, 'app');
}

/** The .deb's folder. All users run the one copy there, which apt upgrades and removes. */
export function sharedFolder({ platform, packageFolder }: Machine): string | undefined {
  return platform === 'linux' ? packageFolder : undefined;
}

/** The folder that holds the `chrome` and `firefox` extensions for browsers to load. */
export function extensionsFolder(machine: Machine): string {
  return path.join(sharedFolder(machine) ?? appFolder(machine), 'extension');
}

export function installRecordFile(machine: Machine = thisMachine()): StoredFile<InstallRecord> {
  return new StoredFile(path.join(appFolder(machine), 'install.json'), InstallRecord);
}

export function readInstallRecord(): InstallRecord | undefined {
  return installRecordFile().readIfSound();
}
