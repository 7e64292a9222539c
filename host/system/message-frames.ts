import { endianness } from 'node:os';

/** An export of 40 MB, as base64, is the largest thing that the extension sends. */
const MAX_INCOMING_BYTES = 54_000_000;
const isLittleEndian = endianness() === 'LE';

/** A native-messaging frame: a 32-bit length in the machine's byte order, then UTF-8 JSON. */
export function encodeFrame(message: unknown): Buffer {
  const json = Buffer.from(JSON.stringify(message));
  return Buffer.concat([new Uint8Array(Uint32Array.of(json.length).buffer), json]);
}

/** Yields each message, or undefined for one that is not JSON. Throws on a length that cannot be meant. */
export async function* readFrames(input: AsyncIterable<Buffer>): AsyncGenerator<unknown> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  let needed = 4;
  for await (const chunk of input) {
    held.push(chunk);
    heldBytes += chunk.length;
    while (heldBytes >= needed) {
      const data = held.length > 1 ? Buffer.concat(held) : (held[0] as Buffer);
      const length = isLittleEndian ? data.readUInt32LE() : data.readUInt32BE();
      if (length > MAX_INCOMING_BYTES) throw new Error(`A message of ${length} bytes is over the limit`);
      const isWhole = data.length >= 4 + length;
      held = [isWhole ? data.subarray(4 + length) : data];
      heldBytes = (held[0] as Buffer).length;
      needed = isWhole ? 4 : 4 + length;
      if (isWhole) yield parseJson(data.toString('utf8', 4, 4 + length));
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
