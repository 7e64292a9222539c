import { messageOf } from '../../shared/errors';
import { VERSION } from '../../shared/identity';
import type { Check } from '../../shared/protocol/views';
import type { Settings } from '../../shared/settings';
import { installCommand, locateFfmpeg } from '../audio/ffmpeg/locate';
import { BROWSERS, isInstalled, sandboxNotes } from '../install/browsers';
import { launcherPath } from '../install/launcher';
import { probeLauncher } from '../install/probe';
import { isRegistered } from '../install/registration';
import { Library } from '../library/library';
import { thisMachine } from '../system/folders';

async function checking(name: string, check: () => Promise<Omit<Check, 'name'>>): Promise<Check> {
  return { name, ...(await check().catch((error) => ({ state: 'broken' as const, detail: messageOf(error) }))) };
}

/** What a save needs from this computer. Makes no request to YouTube. */
export function localChecks(settings: Settings): Promise<Check[]> {
  return Promise.all([
    {
      name: 'host',
      state: 'ok' as const,
      detail: `Tunekeep ${VERSION}, Node ${process.versions.node}, ${process.platform} ${process.arch}`,
    },
    checking('ffmpeg', async () => {
      const ffmpeg = await locateFfmpeg(settings).catch((error) =>
        settings.format === 'mp3' ? Promise.reject(error) : undefined,
      );
      if (!ffmpeg)
        return {
          state: 'warning',
          detail: `None was found, so only albums give covers, and nothing is upgraded: ${installCommand()}`,
        };
      if (ffmpeg.kind === 'bundled')
        return { state: 'warning', detail: `Using an old built-in copy. A system one is safer: ${installCommand()}` };
      return { state: 'ok', detail: ffmpeg.kind === 'docker' ? `In Docker, from ${ffmpeg.image}` : ffmpeg.program };
    }),
    checking('folder', async () => {
      await Library.at(settings.folder).assertWritable();
      return { state: 'ok', detail: settings.folder };
    }),
  ]);
}

/** Whether browsers can start the host. The command line works without, so a fault here is a warning. */
export async function browsersCheck(): Promise<Check> {
  const machine = thisMachine();
  const warning = (detail: string): Check => ({ name: 'browsers', state: 'warning', detail });
  const found = BROWSERS.filter((browser) => isInstalled(browser, machine));
  const states = await Promise.all(found.map((browser) => isRegistered(browser, machine)));
  const names = (isSetUp: boolean): string =>
    found.flatMap(({ name }, at) => (states[at] === isSetUp ? [name] : [])).join(', ');
  const notes = sandboxNotes(machine);
  if (found.length === 0) return warning(['No browser was found.', ...notes].join(' '));
  if (names(false)) return warning(`Not set up for ${names(false)}. Run "tunekeep install".`);
  try {
    const version = await probeLauncher(launcherPath(machine));
    if (version !== VERSION) return warning(`Browsers start version ${version}. Run "tunekeep install".`);
  } catch (error) {
    return warning(`The launcher does not work (${messageOf(error)}). Run "tunekeep install".`);
  }
  return notes.length ? warning(notes.join(' ')) : { name: 'browsers', state: 'ok', detail: names(true) };
}
