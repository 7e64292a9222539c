import type { Machine } from '../system/folders';
import { outputOf } from '../system/programs';
import { readRegistryKey, regProgram } from '../system/registry';

const KEY = 'HKCU\\Environment';

/**
 * Puts a folder on the Windows user's PATH or takes it off, and says whether that worked. It is done here because
 * the installer's own strings are too short for some people's PATH.
 */
export async function setOnUserPath(folder: string, isWanted: boolean, { env }: Machine): Promise<boolean> {
  const values = readRegistryKey(KEY, env);
  const current = values?.get('path');
  // What cannot be read must not be written over.
  if (!values || current === null) return false;
  const entries = current?.text ? current.text.split(';') : [];
  const others = entries.filter((entry) => entry.toLowerCase() !== folder.toLowerCase());
  if (others.length < entries.length === isWanted) return true;
  const text = (isWanted ? [...others, folder] : others).join(';');
  const args = ['add', KEY, '/v', 'Path', '/t', current?.type ?? 'REG_EXPAND_SZ', '/d', text, '/f'];
  return (await outputOf(regProgram(env), args, env)) !== undefined;
}
