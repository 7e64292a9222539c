import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';

/** Of the whole file, or of its first bytes. */
export async function hashOfFile(file: string, bytes: number = Infinity): Promise<string> {
  const hash = createHash('sha1');
  const chunks = bytes > 0 ? createReadStream(file, { end: bytes - 1, highWaterMark: 1 << 20 }) : [];
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}
