import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export interface RegistryText {
  type: 'REG_SZ' | 'REG_EXPAND_SZ';
  text: string;
}

/** By its full path, since the PATH that a browser gives us may lack it. */
export function regProgram(env: NodeJS.ProcessEnv): string {
  return path.join(env.SystemRoot ?? 'C:\\Windows', 'System32/reg.exe');
}

/**
 * A Windows key's values by lower-case name, with null for those that are not text; undefined if it cannot be read.
 * It goes through an exported file, which is UTF-16: what `reg query` prints loses letters outside the old code page.
 */
export function readRegistryKey(key: string, env: NodeJS.ProcessEnv): Map<string, RegistryText | null> | undefined {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(path.join(tmpdir(), 'tunekeep-'));
    const file = path.join(folder, 'key.reg');
    const options = { env, stdio: 'ignore', windowsHide: true, timeout: 15_000 } as const;
    if (spawnSync(regProgram(env), ['export', key, file, '/y'], options).status !== 0) return undefined;
    return valuesIn(readFileSync(file, 'utf16le'));
  } catch {
    return undefined;
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

function valuesIn(exported: string): Map<string, RegistryText | null> {
  // The first section is the key's own; its subkeys follow.
  const [, section = ''] = exported.replace(/,\\\r\n +/g, ',').split(/^\[.*\]\r\n/m);
  const lines = [...section.matchAll(/^"([^"]+)"=(.*)/gm)];
  return new Map(lines.map(([, name = '', data = '']) => [name.toLowerCase(), textOf(data)]));
}

function textOf(data: string): RegistryText | null {
  if (/^".*"$/.test(data)) return { type: 'REG_SZ', text: data.slice(1, -1).replace(/\\(.)/g, '$1') };
  const hex = /^hex\(2\):([\da-f,]*)$/i.exec(data)?.[1];
  if (hex === undefined) return null;
  const text = Buffer.from(hex.replaceAll(',', ''), 'hex').toString('utf16le');
  return { type: 'REG_EXPAND_SZ', text: text.replace(/\0+$/, '') };
}

export function expandVariables(text: string, env: NodeJS.ProcessEnv): string {
  return text.replace(/%([^%]+)%/g, (whole, name: string) => env[name] ?? whole);
}
