import path from 'node:path';
import { z } from 'zod';
import { TunekeepError } from '../../shared/errors';
import { DEFAULT_SETTINGS, describeIssues, Settings, shownSettings } from '../../shared/settings';
import { appFolders, systemMusicFolder } from './folders';
import { StoredFile } from './stored-file';

/** Only what the user changed is stored, and keys of a newer release are carried along. */
const Stored = z.looseObject({ version: z.literal(1), ...Settings.partial().shape });

function settingsFile(): StoredFile<z.infer<typeof Stored>> {
  return new StoredFile(path.join(appFolders().config, 'settings.json'), Stored);
}

export function readSettings(): Settings {
  return Settings.parse({ folder: systemMusicFolder(), ...DEFAULT_SETTINGS, ...settingsFile().read() });
}

/** `prepareFolder` proves that a new music folder can be used, and returns its full path. */
export async function changeSettings(
  change: unknown,
  prepareFolder: (folder: string) => Promise<string>,
): Promise<Settings> {
  const parsed = Settings.partial().strict().safeParse(change);
  if (!parsed.success) throw new TunekeepError('settings.invalid', describeIssues(parsed.error));
  const accepted = parsed.data;
  if (accepted.folder) accepted.folder = await prepareFolder(accepted.folder);
  // What was shown with its password hidden can come back unchanged.
  if (accepted.proxy === shownSettings(readSettings()).proxy) delete accepted.proxy;
  const file = settingsFile();
  await file.exclusively(() => file.write({ version: 1, ...file.read(), ...accepted }));
  return shownSettings(readSettings());
}
