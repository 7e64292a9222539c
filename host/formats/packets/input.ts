import { createHash } from 'node:crypto';
import { EncodedPacketSink, FilePathSource, Input, type InputAudioTrack, MATROSKA, MP4, OGG, WEBM } from 'mediabunny';
import type { AudioDigest } from '../audio-format';

const CACHE_BYTES = 4 << 20;

export async function withAudioTrack<Value>(
  file: string,
  use: (track: InputAudioTrack) => Promise<Value>,
): Promise<Value> {
  const source = new FilePathSource(file, { maxCacheSize: CACHE_BYTES });
  const input = new Input({ source, formats: [WEBM, MATROSKA, MP4, OGG] });
  try {
    const track = await input.getPrimaryAudioTrack();
    if (!track) throw new Error('it holds no audio');
    return await use(track);
  } finally {
    input.dispose();
  }
}

export function secondsOf(file: string): Promise<number> {
  return withAudioTrack(file, (track) => track.computeDuration());
}

/** Packets stay the same when another program rewrites the container. */
export function matchesDigest(file: string, { sha256 }: AudioDigest): Promise<boolean> {
  return withAudioTrack(file, async (track) => {
    const hash = createHash('sha256');
    for await (const { data } of new EncodedPacketSink(track).packets()) hash.update(data);
    return hash.digest('hex') === sha256;
  });
}
