import { NextRequestPolicy, UMPPartId } from 'googlevideo/protos';
import { isMediaPart, readParts, type Segment, SegmentReader } from '../../../shared/ump';

export interface AnswerListener {
  onAnswerStart(): void;
  onSegment(segment: Segment): void;
  onBackoff(milliseconds: number): void;
  onAnswerEnd(): void;
}

/** Reads a copy of each SABR answer that the page gets. Its requests and its own copy stay as they are. */
export function watchSegments(listener: AnswerListener): void {
  const pageFetch = window.fetch;
  window.fetch = async (...args): Promise<Response> => {
    const response = await pageFetch.apply(window, args);
    const isUmp = response.headers.get('content-type')?.startsWith('application/vnd.yt-ump');
    const body = isUmp && /^https:\/\/[\w-]+\.googlevideo\.com\//.test(response.url) && response.clone().body;
    if (body) void read(body, listener);
    return response;
  };
}

async function read(body: ReadableStream<Uint8Array>, listener: AnswerListener): Promise<void> {
  const segments = new SegmentReader();
  listener.onAnswerStart();
  try {
    for await (const part of readParts(chunksOf(body))) {
      const segment = isMediaPart(part) && segments.add(part);
      if (segment) listener.onSegment(segment);
      if (part.type === UMPPartId.NEXT_REQUEST_POLICY)
        listener.onBackoff(NextRequestPolicy.decode(part.payload).backoffTimeMs ?? 0);
    }
  } catch {
    // The answer was cut, or the player gave it up. Its whole segments count.
  }
  listener.onAnswerEnd();
}

/** Chromium iterates streams only from version 124. */
async function* chunksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = body.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}
