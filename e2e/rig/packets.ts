import { execFileSync } from 'node:child_process';
import type { Video } from '../youtube';
import { formatsOf } from '../youtube/files/formats';

/** A hash of each of a file's audio packets, by ffmpeg. */
export function packetsOf(file: string | undefined): string[] {
  const args = [
    '-v',
    'error',
    '-ignore_unknown',
    '-i',
    String(file),
    '-map',
    '0:a',
    '-c',
    'copy',
    '-f',
    'framemd5',
    '-',
  ];
  const lines = execFileSync('ffmpeg', args, { encoding: 'utf8', maxBuffer: 1 << 30 }).split('\n');
  return lines.flatMap((line) => /^\d.*?\b([0-9a-f]{32})\b/.exec(line)?.[1] ?? []);
}

/** The same for what the stand-in serves. Decoys with that itag are listed before the real one. */
export async function servedPackets(video: Video, itag: number): Promise<string[]> {
  return packetsOf((await formatsOf(video)).findLast((format) => format.itag === itag)?.file);
}
