import { SAMPLE_RATE } from '../../audio/pcm';

/** Everything Tunekeep writes is MPEG-1 Layer III, 44.1 kHz, stereo. */
export const SAMPLES_PER_FRAME = 1152;
export const BITRATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
/** Where a frame's main data starts: after the header and the side information. */
export const MAIN_DATA_OFFSET = 36;

const MPEG2_BITRATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const SAMPLE_RATES = [44_100, 48_000, 32_000];

export interface FrameHeader {
  bytes: number;
  samples: number;
  sampleRate: number;
  isMono: boolean;
  /** Where a Xing header would start in this frame. */
  xingOffset: number;
}

/** Reads the header of any Layer III frame, including those of other programs. */
export function frameHeaderAt(data: Buffer, offset = 0): FrameHeader | undefined {
  if (offset + 4 > data.length) return undefined;
  const header = data.readUInt32BE(offset);
  const version = (header >>> 19) & 3;
  if (header >>> 21 !== 0x7ff || version === 1 || ((header >>> 17) & 3) !== 1) return undefined;
  const isMpeg1 = version === 3;
  const kbps = (isMpeg1 ? BITRATES : MPEG2_BITRATES)[(header >>> 12) & 15];
  const fullRate = SAMPLE_RATES[(header >>> 10) & 3];
  if (!kbps || !fullRate) return undefined;
  const sampleRate = isMpeg1 ? fullRate : fullRate / (version === 2 ? 2 : 4);
  const samples = isMpeg1 ? 1152 : 576;
  const isMono = ((header >>> 6) & 3) === 3;
  const [monoSide, stereoSide] = isMpeg1 ? [17, 32] : [9, 17];
  return {
    bytes: Math.floor((samples * kbps * 125) / sampleRate) + ((header >>> 9) & 1),
    samples,
    sampleRate,
    isMono,
    xingOffset: 4 + (isMono ? monoSide : stereoSide),
  };
}

export function frameBytes(bitrateIndex: number): number {
  return Math.floor((SAMPLES_PER_FRAME * (BITRATES[bitrateIndex] ?? 0) * 125) / SAMPLE_RATE);
}

/** Cuts an encoder's output into whole frames, a batch for each chunk that arrives. */
export async function* splitFrames(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer[]> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes) {
    const data = Buffer.concat([rest, chunk]);
    const frames: Buffer[] = [];
    let offset = 0;
    while (offset + 4 <= data.length) {
      const header = frameHeaderAt(data, offset);
      if (!header) throw new Error('The encoder wrote something that is not an MP3 frame');
      if (offset + header.bytes > data.length) break;
      frames.push(data.subarray(offset, offset + header.bytes));
      offset += header.bytes;
    }
    rest = data.subarray(offset);
    yield frames;
  }
}
