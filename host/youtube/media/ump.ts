import { MediaHeader, UMPPartId } from 'googlevideo/protos';
import { MediaRefused } from '../context';

const MAX_PART_BYTES = 16 << 20;
const FIVE_BYTE_SIZE = 0xf0;

export interface UmpPart {
  type: number;
  payload: Buffer;
  /** The part as it was sent, header included. */
  raw: Buffer;
}

/** Cuts a SABR answer into whole parts. googlevideo's reader loses a part whose header is split across chunks. */
export async function* readParts(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<UmpPart> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      const type = varintAt(rest, 0);
      const size = type && varintAt(rest, type.end);
      if (size && size.value > MAX_PART_BYTES) throw new MediaRefused('The media server sent an oversized part');
      if (!type || !size || size.end + size.value > rest.length) break;
      const raw = rest.subarray(0, size.end + size.value);
      rest = rest.subarray(raw.length);
      yield { type: type.value, payload: raw.subarray(size.end), raw };
    }
  }
}

/** The count of leading one bits in the first byte is the count of bytes that follow. */
function varintAt(data: Buffer, at: number): { value: number; end: number } | undefined {
  const first = data[at];
  if (first === undefined) return undefined;
  const more = Math.min(4, Math.clz32(~(first << 24)));
  if (at + more >= data.length) return undefined;
  const high = more ? data.readUIntLE(at + 1, more) : 0;
  const lowBits = more === 4 ? 0 : 7 - more;
  return { value: (first & ((1 << lowBits) - 1)) + high * 2 ** lowBits, end: at + 1 + more };
}

/** Lets through only whole segments of one format, each once and in order, so that they join into the file. */
export class SegmentGate {
  private next = 0;
  private readonly open = new Map<number, { header: MediaHeader; parts: UmpPart[] }>();

  constructor(private readonly format: { itag: number; xtags?: string }) {}

  /** Takes a media part, and returns the parts of the segment that it completes. */
  add(part: UmpPart): UmpPart[] {
    if (part.type === UMPPartId.MEDIA_HEADER) {
      const header = MediaHeader.decode(part.payload);
      this.open.set(header.headerId ?? 0, { header, parts: [timedInMilliseconds(header, part)] });
      return [];
    }
    const headerId = part.payload[0] ?? 0;
    const segment = this.open.get(headerId);
    segment?.parts.push(part);
    if (!segment || part.type === UMPPartId.MEDIA) return [];
    this.open.delete(headerId);
    const { header, parts } = segment;
    const bytes = parts.slice(1, -1).reduce((sum, { payload }) => sum + payload.length - 1, 0);
    const isOurs = header.itag === this.format.itag && (header.xtags ?? '') === (this.format.xtags ?? '');
    const isNext = (header.isInitSeg ? 0 : header.sequenceNumber) === this.next;
    if (!isOurs || !isNext || bytes !== Number(header.contentLength)) return [];
    this.next++;
    return parts;
  }
}

/** A header may be timed only by `timeRange`. googlevideo then takes the segment for empty, and never advances. */
function timedInMilliseconds(header: MediaHeader, part: UmpPart): UmpPart {
  const { startTicks, durationTicks, timescale } = header.timeRange ?? {};
  if (Number(header.durationMs) || !timescale) return part;
  const inMs = (ticks = '0'): string => String(Math.ceil((Number(ticks) * 1000) / timescale));
  const timed = { ...header, startMs: inMs(startTicks), durationMs: inMs(durationTicks) };
  const payload = Buffer.from(MediaHeader.encode(timed).finish());
  const head = Buffer.of(part.type, FIVE_BYTE_SIZE, 0, 0, 0, 0);
  head.writeUInt32LE(payload.length, 2);
  return { type: part.type, payload, raw: Buffer.concat([head, payload]) };
}
