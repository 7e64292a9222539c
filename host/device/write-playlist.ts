import { createHash } from 'node:crypto';
import path from 'node:path';
import anyAscii from 'any-ascii';
import { labelOf } from '../library/playlists/lines';
import { seemsWhole } from './compare';
import { type Device, folderOf } from './device';
import type { PlannedPlaylist } from './plan';
import { writeDraft } from './write-track';

/** An `.m3u` as old players read it: ASCII, CRLF and relative paths. It names only the tracks that are there. */
export async function writePlaylist(device: Device, { key, name, tracks }: PlannedPlaylist): Promise<void> {
  const entries = tracks.flatMap((wanted) => {
    const file = device.files.get(wanted.key);
    if (!file) return [];
    const label = anyAscii(labelOf(wanted.track)).replace(/[^ -~]/g, '');
    return [`#EXTINF:${file.seconds ?? -1},${label}`, path.posix.relative(folderOf({ name }), file.name)];
  });
  const bytes = Buffer.from(['#EXTM3U', ...entries, ''].join('\r\n'));
  const old = device.files.get(key);
  const isSame = old?.name === name && old.hash === createHash('sha1').update(bytes).digest('hex');
  if (isSame && !device.isAside(old) && seemsWhole(device, old)) return;
  await device.putDraft({ key, name, ...(await writeDraft([bytes], device.draft)) });
}
