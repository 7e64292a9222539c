import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import {
  type AudioCodec,
  EncodedAudioPacketSource,
  type EncodedPacket,
  Output,
  type OutputFormat,
  StreamTarget,
  type StreamTargetChunk,
} from 'mediabunny';
import { writeAt } from '../../system/write-at';
import type { AudioDigest } from '../audio-format';

const CHUNK_BYTES = 1 << 20;

export type PacketMeta = Parameters<EncodedAudioPacketSource['add']>[1];

/** Puts packets one after the other into a new container. */
export class PacketWriter {
  /** Where the next packet starts. What lies before 0 only prepares the decoder. */
  time = 0;
  private readonly hash = createHash('sha256');
  private bytes = 0;

  private constructor(
    private readonly handle: FileHandle,
    private readonly output: Output,
    private readonly packets: EncodedAudioPacketSource,
    private readonly meta: PacketMeta,
  ) {}

  static async create(file: string, format: OutputFormat, codec: AudioCodec, meta: PacketMeta): Promise<PacketWriter> {
    const handle = await open(file, 'w');
    const sink = new WritableStream<StreamTargetChunk>({
      write: ({ data, position }) => writeAt(handle, data, position),
    });
    const output = new Output({ format, target: new StreamTarget(sink, { chunked: true, chunkSize: CHUNK_BYTES }) });
    const packets = new EncodedAudioPacketSource(codec);
    output.addAudioTrack(packets);
    await output.start();
    return new PacketWriter(handle, output, packets, meta);
  }

  async add(packet: EncodedPacket): Promise<void> {
    const meta = this.bytes === 0 ? this.meta : undefined;
    await this.packets.add(packet.clone({ timestamp: this.time }), meta);
    this.hash.update(packet.data);
    this.bytes += packet.data.length;
    this.time += packet.duration;
  }

  async finish(): Promise<AudioDigest> {
    await this.output.finalize();
    return { sha256: this.hash.digest('hex'), bytes: this.bytes };
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
