import { MediaHeader, UMPPartId } from 'googlevideo/protos';
import { UmpReader } from 'googlevideo/ump';

/** UMP is the framing of SABR answers. The host reads its own with this, and the extension those of a page's player. */

const MAX_PART_BYTES = 16 << 20;

export interface UmpPart {
  type: number;
  payload: Uint8Array;
}

/** A header or a cluster of a media file, and the parts that carried it. */
export interface Segment {
  header: MediaHeader;
  bytes: Uint8Array[];
  parts: UmpPart[];
}

/** What tells one encoding of a video from the others. */
export interface FormatId {
  itag: number;
  lastModified?: string;
  xtags?: string;
}

export function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function lengthOf(pieces: Uint8Array[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** Cuts an answer into whole parts. */
export async function* readParts(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<UmpPart> {
  const parts: UmpPart[] = [];
  const reader = new UmpReader({
    onPart: (type, data) => void parts.push({ type, payload: joined(data.chunks) }),
    onPartialPart: (_type, _data, _offset, size) => {
      if (size > MAX_PART_BYTES) throw new Error('The media server sent an oversized part');
      return false;
    },
  });
  for await (const chunk of chunks) {
    await reader.feed(chunk);
    yield* parts.splice(0);
  }
}

export function isMediaPart({ type }: UmpPart): boolean {
  return type === UMPPartId.MEDIA_HEADER || type === UMPPartId.MEDIA || type === UMPPartId.MEDIA_END;
}

/** Joins the media parts of one answer, which may be interleaved. A segment of another length than stated is dropped. */
export class SegmentReader {
  private readonly open = new Map<number, Segment>();

  /** Takes a media part, and returns the segment that it completes. */
  add(part: UmpPart): Segment | undefined {
    if (part.type === UMPPartId.MEDIA_HEADER) {
      const header = MediaHeader.decode(part.payload);
      this.open.set(header.headerId ?? 0, { header, bytes: [], parts: [part] });
      return undefined;
    }
    const headerId = part.payload[0] ?? 0;
    const segment = this.open.get(headerId);
    if (!segment) return undefined;
    segment.parts.push(part);
    if (part.type === UMPPartId.MEDIA) return void segment.bytes.push(part.payload.subarray(1));
    this.open.delete(headerId);
    return lengthOf(segment.bytes) === Number(segment.header.segmentLengthBytes) ? segment : undefined;
  }
}

export function formatIdOf({ itag, lmt, xtags, formatId }: MediaHeader): FormatId {
  return {
    itag: itag ?? formatId?.itag ?? 0,
    lastModified: lmt ?? formatId?.lastModified,
    xtags: xtags ?? formatId?.xtags,
  };
}

export function isSameFormat(a: FormatId, b: FormatId): boolean {
  return a.itag === b.itag && a.lastModified === b.lastModified && (a.xtags ?? '') === (b.xtags ?? '');
}
