import { TunekeepError } from '../../../shared/errors';
import { FinalRefusal } from '../context';
import { HEADER_BYTES, isEncrypted } from '../media/encryption';

/** Passes on what any source sends, if it is not copy-protected and has exactly the stated length. */
export async function* checkedBytes(
  chunks: AsyncIterable<Uint8Array>,
  offset: number,
  statedBytes: number | undefined,
): AsyncGenerator<Uint8Array> {
  // The header is held back until it has been judged.
  let header: Buffer | undefined = offset === 0 ? Buffer.alloc(0) : undefined;
  let position = offset;
  for await (const chunk of chunks) {
    position += chunk.length;
    if (position > (statedBytes || Infinity))
      throw new TunekeepError('download.failed', 'The audio is longer than was listed');
    if (!header) {
      yield chunk;
      continue;
    }
    header = Buffer.concat([header, chunk]);
    if (isEncrypted(header)) throw new FinalRefusal('video.drm');
    if (header.length < HEADER_BYTES) continue;
    yield header;
    header = undefined;
  }
  if (position < (statedBytes ?? 0))
    throw new TunekeepError('download.failed', `${position} of ${statedBytes} bytes arrived`);
  if (header) yield header;
}
