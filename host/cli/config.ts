import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { type Settings, shownSettings } from '../../shared/settings';
import { prepareFolder } from '../library/prepare-folder';
import { expandHome } from '../system/folders';
import { changeSettings, readSettings } from '../system/settings';
import { say, sayJson } from './output';

/** Shows all settings or one, or changes one. */
export async function config(
  name: string | undefined,
  text: string | undefined,
  { json, move }: { json?: boolean; move?: boolean },
): Promise<number> {
  let settings = shownSettings(readSettings());
  const names = Object.keys(settings) as (keyof Settings)[];
  const key = names.find((known) => known.toLowerCase() === name?.toLowerCase().replaceAll('-', ''));
  if (name !== undefined && !key)
    throw new TunekeepError('settings.invalid', `"${name}" is not one of ${names.join(', ')}`);
  const hasMovedAll = move
    ? await (await import('./move')).moveTo(settingFrom('folder', text ?? '', settings) as string)
    : true;
  if (key && text !== undefined)
    settings = await changeSettings({ [key]: settingFrom(key, text, settings) }, prepareFolder);
  if (json) sayJson(key ? { [key]: settings[key] } : settings);
  else say(...(key ? [String(settings[key])] : names.map((each) => `${each.padEnd(12)} ${settings[each]}`)));
  return hasMovedAll ? 0 : 1;
}

/** Text that does not fit is passed on as it is, for the schema to name the fault. */
function settingFrom(key: keyof Settings, text: string, settings: Settings): unknown {
  if (key === 'folder' || key === 'ffmpegPath' || key === 'ytDlpPath') return text && path.resolve(expandHome(text));
  if (key === 'routes') return text.split(/[\s,]+/).filter(Boolean);
  if (key === 'quality') return text.toLowerCase();
  if (typeof settings[key] === 'boolean')
    return { true: true, on: true, false: false, off: false }[text.toLowerCase()] ?? text;
  return typeof settings[key] === 'number' && text.trim() ? Number(text) : text;
}
