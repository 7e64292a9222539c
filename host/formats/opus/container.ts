import { EncodedAudioPacketSource, OggOutputFormat, Output, StreamTarget, type StreamTargetChunk } from 'mediabunny';
import { writeAt } from '../../system/write-at';
import type { PacketContainer } from '../packets/writer';
import { SAMPLES_PER_SECOND, trimEnd } from './ogg';

const CHUNK_BYTES = 1 << 20;
const PRE_SKIP_AT = 10;

export const ogg: PacketContainer = {
  name: 'ogg',
  codec: 'opus',
  trimEnd,

  /** WebM counts in milliseconds, and the header in samples. */
  startTimeOf({ description }) {
    const header = Buffer.from(description as Uint8Array);
    return -header.readUInt16LE(PRE_SKIP_AT) / SAMPLES_PER_SECOND;
  },

  async start(file, decoderConfig) {
    const sink = new WritableStream<StreamTargetChunk>({
      write: ({ data, position }) => writeAt(file, data, position),
    });
    const output = new Output({
      format: new OggOutputFormat({ maximumPageDuration: 1 }),
      target: new StreamTarget(sink, { chunked: true, chunkSize: CHUNK_BYTES }),
    });
    const packets = new EncodedAudioPacketSource('opus');
    output.addAudioTrack(packets);
    await output.start();
    let count = 0;
    return {
      add: (packet, timestamp) => packets.add(packet.clone({ timestamp }), count++ ? undefined : { decoderConfig }),
      finish: () => output.finalize(),
    };
  },
};
