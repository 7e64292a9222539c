import { BITRATES, frameBytes, frameHeaderAt, MAIN_DATA_OFFSET, SAMPLES_PER_FRAME } from './frames';

/** A constant bitrate in kbit/s, or LAME's best variable one. */
export type Bitrate = number | 'v0';

const ENCODER_DELAY = 576;
const FRAMES_PER_MARK = 16;
const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  return crc;
});

function crc16(data: Buffer, start = 0): number {
  let crc = start;
  for (let index = 0; index < data.length; index++) {
    crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ (data[index] as number)) & 0xff] as number);
  }
  return crc;
}

/** The first frame of an MP3: its length, a seek table, and the delay and padding that make it gapless. */
export class XingHeader {
  readonly size: number;
  private readonly bitrateIndex: number;
  private readonly marks: number[] = [];
  private frames = 0;
  private bytes: number;
  private audioCrc = 0;

  constructor(private readonly bitrate: Bitrate) {
    this.bitrateIndex = BITRATES.indexOf(bitrate === 'v0' ? 128 : bitrate);
    this.size = frameBytes(this.bitrateIndex);
    this.bytes = this.size;
  }

  count(frame: Buffer): void {
    if (this.frames++ % FRAMES_PER_MARK === 0) this.marks.push(this.bytes);
    this.bytes += frame.length;
    this.audioCrc = crc16(frame, this.audioCrc);
  }

  /** Throws unless the counted frames hold this many samples, after `leadIn` that players are to skip. */
  toFrame(samples: number, leadIn: number): Buffer {
    const delay = ENCODER_DELAY + leadIn;
    const padding = this.frames * SAMPLES_PER_FRAME - delay - samples;
    if (padding < 0 || padding > 0xfff) throw new Error(`${this.frames} frames cannot hold ${samples} samples`);
    const frame = Buffer.alloc(this.size);
    frame.set([0xff, 0xfb, this.bitrateIndex << 4, 0x40]);
    const xing = frame.subarray(MAIN_DATA_OFFSET);
    xing.write(this.bitrate === 'v0' ? 'Xing' : 'Info', 'latin1');
    xing.writeUInt32BE(0b1111, 4);
    xing.writeUInt32BE(this.frames, 8);
    xing.writeUInt32BE(this.bytes, 12);
    for (let percent = 0; percent < 100; percent++) {
      const offset = this.marks[Math.floor((percent / 100) * this.marks.length)] ?? 0;
      xing[16 + percent] = Math.min(255, Math.floor((256 * offset) / this.bytes));
    }
    const lame = xing.subarray(120);
    // Players trust the gapless fields only under a name that they know.
    lame.write('LAME3.100', 'latin1');
    lame[9] = this.bitrate === 'v0' ? 4 : 1;
    lame[20] = this.bitrate === 'v0' ? 32 : Math.min(255, this.bitrate);
    lame.writeUIntBE((delay << 12) | padding, 21, 3);
    lame.writeUInt32BE(this.bytes, 28);
    lame.writeUInt16BE(this.audioCrc, 32);
    lame.writeUInt16BE(crc16(frame.subarray(0, MAIN_DATA_OFFSET + 154)), 34);
    return frame;
  }
}

/** The Xing frame at the start of `data`, whoever wrote it. */
export function readXing(data: Buffer): { bytes: number; seconds?: number } | undefined {
  const header = frameHeaderAt(data);
  if (!header || data.length < header.xingOffset + 12) return undefined;
  const xing = data.subarray(header.xingOffset);
  if (!['Xing', 'Info'].includes(xing.toString('latin1', 0, 4))) return undefined;
  const hasCount = xing.readUInt32BE(4) & 1;
  return {
    bytes: header.bytes,
    seconds: hasCount ? (xing.readUInt32BE(8) * header.samples) / header.sampleRate : undefined,
  };
}
