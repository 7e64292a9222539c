import type { FileHandle } from 'node:fs/promises';

/** A nearly full disk takes part of a write without an error; only the next write reports it. */
export async function writeAt(handle: FileHandle, data: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < data.length; ) {
    done += (await handle.write(data, done, data.length - done, position + done)).bytesWritten;
  }
}
