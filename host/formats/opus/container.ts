import { EncodedAudioPacketSource, OggOutputFormat, Output, StreamTarget, type StreamTargetChunk } from 'mediabunny';
import { writeAt } from '../../system/write-at';
import type { PacketContainer } from '../packets/writer';

const CHUNK_BYTES = 1 << 20;

export const ogg: PacketContainer = {
  name: 'ogg',
  codec: 'opus',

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
