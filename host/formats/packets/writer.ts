import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import type { EncodedPacket, InputAudioTrack } from 'mediabunny';
import { noteSpentPacket } from '../../audio/memory';
import type { AudioDigest } from '../audio-format';

export type DecoderConfig = NonNullable<Awaited<ReturnType<InputAudioTrack['getDecoderConfig']>>>;

/** One kind of file for YouTube's packets. */
export interface PacketContainer {
  name: 'ogg' | 'mp4';
  codec: 'opus' | 'aac';
  start(file: FileHandle, config: DecoderConfig): Promise<Muxer>;
  /** When a stream's first packet starts, if the codec says so more exactly than the source's clock. */
  startTimeOf?(config: DecoderConfig): number;
  /** Tells players to leave out this much of a finished file's last packet. */
  trimEnd?(file: string, seconds: number): Promise<void>;
}

export interface Muxer {
  add(packet: EncodedPacket, time: number): Promise<void> | undefined;
  finish(): Promise<void>;
}

/** Puts packets one after the other into a new container. */
export class PacketWriter {
  /** Where the next packet starts. What lies before 0 only prepares the decoder. */
  time = 0;
  private readonly hash = createHash('sha256');
  private bytes = 0;

  private constructor(
    private readonly handle: FileHandle,
    private readonly muxer: Muxer,
  ) {}

  static async create(file: string, container: PacketContainer, config: DecoderConfig): Promise<PacketWriter> {
    const handle = await open(file, 'w');
    return new PacketWriter(handle, await container.start(handle, config));
  }

  add(packet: EncodedPacket): Promise<void> | undefined {
    const { time } = this;
    this.hash.update(packet.data);
    noteSpentPacket(packet.data.length);
    this.bytes += packet.data.length;
    this.time += packet.duration;
    return this.muxer.add(packet, time);
  }

  async finish(): Promise<AudioDigest> {
    await this.muxer.finish();
    return { sha256: this.hash.digest('hex'), bytes: this.bytes };
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
