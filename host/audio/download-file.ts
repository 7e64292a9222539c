import { type FileHandle, open } from 'node:fs/promises';
import path from 'node:path';
import { Condition } from '../system/tasks';
import { writeAt } from '../system/write-at';
import { noteSpentChunk } from './memory';

const READ_BYTES = 1 << 16;

/** The downloaded audio on disk, which can be read while it is still growing. */
export class DownloadFile {
  static readonly fileName = 'source.part';
  size = 0;
  private streamKey: string | undefined;
  private isComplete = false;
  private readonly grew = new Condition();

  private constructor(
    readonly file: string,
    private readonly handle: FileHandle,
  ) {}

  static async create(workFolder: string): Promise<DownloadFile> {
    const file = path.join(workFolder, DownloadFile.fileName);
    return new DownloadFile(file, await open(file, 'w+'));
  }

  /** Keeps the bytes so far only if they belong to the same stream. No key means that it cannot resume. */
  async startOrResume(streamKey: string | undefined): Promise<void> {
    if (!streamKey || streamKey !== this.streamKey) {
      this.size = 0;
      await this.handle.truncate();
    }
    this.streamKey = streamKey;
    this.isComplete = false;
  }

  async fill(chunks: AsyncIterable<Uint8Array>, onGrowth: () => void): Promise<void> {
    for await (const chunk of chunks) {
      await writeAt(this.handle, chunk, this.size);
      this.size += chunk.length;
      noteSpentChunk(chunk.length);
      this.grew.notify();
      onGrowth();
    }
    this.isComplete = true;
    this.grew.notify();
  }

  completed(signal: AbortSignal): Promise<void> {
    return this.grew.until(() => this.isComplete, signal);
  }

  async *read(signal: AbortSignal): AsyncGenerator<Buffer> {
    for (let position = 0; ; ) {
      await this.grew.until(() => this.isComplete || this.size > position, signal);
      const length = Math.min(READ_BYTES, this.size - position);
      const { buffer, bytesRead } = await this.handle.read(Buffer.allocUnsafe(length), 0, length, position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
