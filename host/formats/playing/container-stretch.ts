import { statSync } from 'node:fs';
import { CustomSource, type EncodedPacket, EncodedPacketSink, FLAC, Input, MP4, OGG } from 'mediabunny';
import type { AudioPlace } from '../../../shared/protocol/playing';
import { reading } from '../file-bytes';
import { MAX_STRETCH_BYTES, MAX_STRETCH_SECONDS, type Stretch } from './stretch';

/** Less than any packet lasts, so that rounding never gives the packet before. */
const NUDGE_SECONDS = 0.001;

interface Opened extends Omit<Stretch, 'packets' | 'next'> {
  sink: EncodedPacketSink;
}

/** The file that plays is kept, since a long one's index takes a while to read. */
let last: { key: string; opened: Promise<Opened> } | undefined;

export async function containerStretch(file: string, from: AudioPlace): Promise<Stretch> {
  const { size, mtimeMs } = statSync(file);
  const key = `${size} ${mtimeMs} ${file}`;
  if (last?.key !== key) last = { key, opened: open(file, size) };
  const { sink, ...track } = await last.opened.catch((error) => {
    last = undefined;
    throw error;
  });

  const packets: EncodedPacket[] = [];
  let packet = from.seconds > 0 ? await sink.getPacket(from.seconds + NUDGE_SECONDS) : await sink.getFirstPacket();
  for (let bytes = 0; packet && bytes < MAX_STRETCH_BYTES; packet = await sink.getNextPacket(packet)) {
    if (packet.timestamp >= from.seconds + MAX_STRETCH_SECONDS) break;
    packets.push(packet);
    bytes += packet.byteLength;
  }
  return { ...track, packets, next: packet ? { seconds: packet.timestamp } : undefined };
}

/** No handle stays open, since Windows would then refuse to replace the file. */
async function open(file: string, size: number): Promise<Opened> {
  const source = new CustomSource({
    getSize: () => size,
    read: (start, end) => reading(file, (read) => read(start, end - start)),
    prefetchProfile: 'fileSystem',
  });
  const track = await new Input({ source, formats: [MP4, OGG, FLAC] }).getPrimaryAudioTrack();
  const [codec, config] = [await track?.getCodec(), await track?.getDecoderConfig()];
  if (!track || !codec || !config) throw new Error('Its kind of audio is not known');
  const trackSeconds = (await track.getDurationFromMetadata()) ?? (await track.computeDuration());
  return { codec, config, trackSeconds, sink: new EncodedPacketSink(track) };
}
