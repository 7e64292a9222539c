import { getDurationMs, getStartMs } from 'googlevideo/utils';
import { type FormatId, formatIdOf, isSameFormat, joined, type Segment } from '../../../shared/ump';

/** With this much waiting for the host, the player is not sent further ahead. */
const ENOUGH_BYTES = 8 << 20;
const MAX_HELD_BYTES = 32 << 20;
const CHUNK_BYTES = 1 << 20;

interface Piece {
  format: FormatId;
  offset: number;
  bytes: Uint8Array;
  endMs: number;
}

/** The audio segments that the player has fetched and the host has not taken, by their place in the file. */
export class HeldAudio {
  private pieces: Piece[] = [];
  /** Where the host stands. Until it names a format, all are kept. */
  private wanted: FormatId | undefined;
  private offset = 0;
  private takenMs = 0;

  add({ header, bytes }: Segment): void {
    const format = formatIdOf(header);
    const offset = Number(header.segmentByteRangeStart ?? 0);
    const isThere = this.pieces.some((piece) => piece.offset === offset && isSameFormat(piece.format, format));
    const piece = { format, offset, bytes: joined(bytes), endMs: getStartMs(header) + getDurationMs(header) };
    const hasRoom = sizeOf(this.pieces) < MAX_HELD_BYTES || offset === this.offset;
    if (!isThere && hasRoom && this.isNeeded(piece)) this.pieces.push(piece);
  }

  want(format: FormatId, offset: number): void {
    if (offset === 0) this.takenMs = 0;
    this.wanted = format;
    this.offset = offset;
    this.pieces = this.pieces.filter((piece) => this.isNeeded(piece));
  }

  /** The next whole segments, up to about a megabyte. */
  take(): Uint8Array {
    const taken: Piece[] = [];
    for (const piece of this.unbrokenRun()) if (sizeOf(taken) < CHUNK_BYTES) taken.push(piece);
    this.offset += sizeOf(taken);
    this.takenMs = taken.at(-1)?.endMs ?? this.takenMs;
    this.pieces = this.pieces.filter((piece) => !taken.includes(piece));
    return joined(taken.map(({ bytes }) => bytes));
  }

  /** How far the wanted audio reaches without a gap. */
  get reachMs(): number {
    return this.unbrokenRun().at(-1)?.endMs ?? this.takenMs;
  }

  get wantsMore(): boolean {
    return this.wanted !== undefined && sizeOf(this.unbrokenRun()) < ENOUGH_BYTES;
  }

  private isNeeded({ format, offset }: Piece): boolean {
    return !this.wanted || (isSameFormat(format, this.wanted) && offset >= this.offset);
  }

  private unbrokenRun(): Piece[] {
    const run: Piece[] = [];
    let end = this.offset;
    for (const piece of this.wanted ? this.pieces.toSorted((a, b) => a.offset - b.offset) : []) {
      if (piece.offset !== end) break;
      run.push(piece);
      end += piece.bytes.length;
    }
    return run;
  }
}

function sizeOf(pieces: Piece[]): number {
  return pieces.reduce((sum, { bytes }) => sum + bytes.length, 0);
}
