import { lstatSync, statSync } from 'node:fs';
import { stampOf } from '../library/track';
import { hashOfFile } from '../system/file-hash';
import type { Copied, Device } from './device';

/** How a file that we put on a device stands now. */

function sizeOf(device: Device, file: Copied): number | undefined {
  const stats = lstatSync(device.whereIs(file), { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : undefined;
}

/** By its size alone, so that a copy with nothing to do need not read the whole device. */
export function seemsWhole(device: Device, file: Copied): boolean {
  return sizeOf(device, file) === file.bytes;
}

/** Whether it holds nothing but what we wrote, and so may be replaced. It may have been cut short. */
export async function isStillOurs(device: Device, file: Copied, source?: string): Promise<boolean> {
  const size = sizeOf(device, file);
  if (size === undefined || size > file.bytes) return false;
  const hash = await hashOfFile(device.whereIs(file));
  if (size === file.bytes) return hash === file.hash;
  return size === 0 || (source !== undefined && hash === (await hashOfFile(source, size)));
}

/** A move or a new mode changes a file's stamp, so its bytes have the last word. */
export async function isMadeFrom({ source }: Copied, track: string, isConverted: boolean): Promise<boolean> {
  if (source?.isConverted !== isConverted) return false;
  return source.stamp === stampOf(statSync(track)) || source.hash === (await hashOfFile(track));
}
