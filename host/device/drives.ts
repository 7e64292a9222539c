import { readdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import type { Drive } from '../../shared/protocol/transfers';
import { statOf } from '../library/scan';
import { otherDrives } from '../system/file-manager';

/** The drives that are plugged in, other than the system's. */
export async function pluggedDrives(): Promise<Drive[]> {
  if (process.platform === 'win32') return otherDrives(`${process.env.SystemDrive ?? 'C:'}\\`);
  const user = process.env.USER ?? userInfo().username;
  return ['/Volumes', '/media', `/media/${user}`, `/run/media/${user}`].flatMap(mountsIn);
}

/** A folder on which nothing is mounted is on its parent's drive. */
function mountsIn(parent: string): Drive[] {
  try {
    const systemDrives = [parent, '/'].map((folder) => statOf(folder)?.dev);
    return readdirSync(parent)
      .map((name) => ({ name, path: path.join(parent, name) }))
      .filter((drive) => ![undefined, ...systemDrives].includes(statOf(drive.path)?.dev));
  } catch {
    return [];
  }
}
