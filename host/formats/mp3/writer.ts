import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { writeAt } from '../../system/write-at';
import type { AudioDigest } from '../audio-format';
import { type Bitrate, XingHeader } from './xing';

const BUFFER_BYTES = 1 << 20;

/** Writes frames behind a Xing header, and hashes them. */
export class Mp3Writer {
  private readonly hash = createHash('sha256');
  private held: Buffer[] = [];
  private heldBytes = 0;
  private writtenBytes = 0;

  private constructor(
    private readonly handle: FileHandle,
    private readonly xing: XingHeader,
  ) {}

  static async create(file: string, bitrate: Bitrate): Promise<Mp3Writer> {
    return new Mp3Writer(await open(file, 'w'), new XingHeader(bitrate));
  }

  async add(frames: Buffer[]): Promise<void> {
    for (const frame of frames) {
      this.xing.count(frame);
      this.held.push(frame);
      this.heldBytes += frame.length;
    }
    if (this.heldBytes >= BUFFER_BYTES) await this.flush();
  }

  async finish(samples: number, leadIn: number): Promise<AudioDigest> {
    await this.flush();
    await writeAt(this.handle, this.xing.toFrame(samples, leadIn), 0);
    return { sha256: this.hash.digest('hex'), bytes: this.writtenBytes };
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async flush(): Promise<void> {
    const data = Buffer.concat(this.held);
    this.held = [];
    this.heldBytes = 0;
    this.hash.update(data);
    await writeAt(this.handle, data, this.xing.size + this.writtenBytes);
    this.writtenBytes += data.length;
  }
}
