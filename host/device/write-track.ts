import { createHash } from 'node:crypto';
import { createReadStream, mkdirSync, statSync } from 'node:fs';
import { copyFile, open } from 'node:fs/promises';
import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import type { Settings } from '../../shared/settings';
import { readyFfmpeg } from '../audio/ffmpeg/locate';
import { withWorkFolder } from '../library/folder';
import { secondsOf, stampOf } from '../library/track';
import { hashOfFile } from '../system/file-hash';
import { appFolders } from '../system/folders';
import { writeAt } from '../system/write-at';
import type { Copied } from './device';
import { endingOf } from './names';
import type { PlannedTrack } from './plan';

/** Writes a track, or an MP3 of it, as a device's draft. */
export async function writeTrack(
  { key, name, track, isConverted }: PlannedTrack,
  draft: string,
  settings: Settings,
  signal: AbortSignal,
): Promise<Copied> {
  const stats = statSync(track.path, { throwIfNoEntry: false });
  if (!stats) throw new TunekeepError('file.missing');
  const seconds = Math.round(await secondsOf(track.path)) || undefined;
  const write = (file: string): Promise<Written> =>
    writeDraft(createReadStream(file, { signal, highWaterMark: 1 << 20 }), draft);
  const written = await (isConverted ? withMp3Of(track, settings, signal, write) : write(track.path));
  const hash = isConverted ? await hashOfFile(track.path) : written.hash;
  return { key, name, ...written, seconds, source: { stamp: stampOf(stats), hash, isConverted } };
}

type Written = Pick<Copied, 'bytes' | 'hash'>;

/** It is on the drive itself when this returns. */
export async function writeDraft(chunks: AsyncIterable<Buffer> | Buffer[], draft: string): Promise<Written> {
  const handle = await open(draft, 'w');
  const hash = createHash('sha1');
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      await writeAt(handle, chunk, bytes);
      hash.update(chunk);
      bytes += chunk.length;
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
  return { bytes, hash: hash.digest('hex') };
}

/** The MP3 is made in the cache folder, since a stick is slow and the library may be read-only. */
function withMp3Of(
  track: PlannedTrack['track'],
  settings: Settings,
  signal: AbortSignal,
  use: (mp3: string) => Promise<Written>,
): Promise<Written> {
  const { cache } = appFolders();
  mkdirSync(cache, { recursive: true });
  return withWorkFolder(cache, async ({ path: folder }) => {
    const { mp3OfFile } = await import('../formats/mp3/from-file');
    const setup = { ffmpeg: await readyFfmpeg(settings, () => undefined, signal), folder };
    // An ffmpeg in Docker sees only the work folder.
    const source = path.join(folder, `source${endingOf(track.path)}`);
    await copyFile(track.path, source);
    return use(await mp3OfFile(setup, source, { quality: settings.quality, kbps: track.ours?.kbps }, signal));
  });
}
