import type { FileHandle } from 'node:fs/promises';
import type { EncodedPacket } from 'mediabunny';
import { writeAt } from '../../system/write-at';
import { words } from '../file-bytes';
import type { DecoderConfig, Muxer, PacketContainer } from '../packets/writer';
import { box, long } from './boxes';
import { OPENING } from './label';
import { movieOf, PACKETS_PER_CHUNK, type TrackIndex } from './movie';

/** Room for the audio box's header in its 64-bit form. */
const AUDIO_AT = OPENING.length + 16;

/** mediabunny's muxer keeps an object for every packet, which takes hundreds of megabytes for a long mix. */
class M4aMuxer implements Muxer {
  private readonly durations: TrackIndex['durations'] = [];
  private readonly sizes: Buffer[] = [];
  private readonly chunkOffsets: number[] = [];
  private chunk: Uint8Array[] = [];
  private end = AUDIO_AT;
  private skipped: number | undefined;

  constructor(
    private readonly file: FileHandle,
    private readonly config: DecoderConfig,
  ) {}

  add({ data, duration }: EncodedPacket, time: number): Promise<void> | undefined {
    const { sampleRate } = this.config;
    this.skipped ??= Math.max(0, Math.round(-time * sampleRate));
    const samples = Math.round(duration * sampleRate);
    const run = this.durations.at(-1);
    if (run?.samples === samples) run.packets++;
    else this.durations.push({ packets: 1, samples });
    return this.chunk.push(data) === PACKETS_PER_CHUNK ? this.writeChunk() : undefined;
  }

  async finish(): Promise<void> {
    if (this.chunk.length) await this.writeChunk();
    const { durations, chunkOffsets, skipped = 0, config } = this;
    const bytes = this.end - AUDIO_AT;
    const setup = Buffer.from(config.description as Uint8Array);
    const codec = { sampleRate: config.sampleRate, channels: config.numberOfChannels, setup };
    const movie = movieOf({ ...codec, skipped, durations, sizes: Buffer.concat(this.sizes), chunkOffsets, bytes });
    await writeAt(this.file, movie, this.end);
    await writeAt(this.file, Buffer.concat([OPENING, ...audioHeaderOf(bytes)]), 0);
  }

  private async writeChunk(): Promise<void> {
    const data = Buffer.concat(this.chunk);
    this.sizes.push(words(...this.chunk.map(({ length }) => length)));
    this.chunkOffsets.push(this.end);
    this.chunk = [];
    await writeAt(this.file, data, this.end);
    this.end += data.length;
  }
}

function audioHeaderOf(bytes: number): Buffer[] {
  const type = Buffer.from('mdat');
  return bytes + 8 < 2 ** 32 ? [box('free'), words(bytes + 8), type] : [words(1), type, words(...long(bytes + 16))];
}

export const mp4: PacketContainer = {
  name: 'mp4',
  codec: 'aac',
  start: async (file, config) => new M4aMuxer(file, config),
};
