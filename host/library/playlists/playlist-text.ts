import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { fromWindows1252, toWindows1252 } from '../../system/windows-1252';

/** Marks a playlist file as ours, and names its list. */
export const MARKER = '#TUNEKEEP:';

/** An M3U file as its lines, which can be changed and written back in the encoding and with the line ends that it had. */
export class PlaylistText {
  readonly lines: string[];
  private readonly lineEnds: string[];
  private readonly byteOrderMark: string;
  private readonly encoding: 'utf8' | 'utf16le' | 'windows-1252';

  constructor(bytes: Buffer) {
    this.encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'windows-1252';
    const text =
      this.encoding === 'windows-1252' ? fromWindows1252(bytes.toString('latin1')) : bytes.toString(this.encoding);
    this.byteOrderMark = text.startsWith('\ufeff') ? '\ufeff' : '';
    this.lines = text.slice(this.byteOrderMark.length).split(/\r\n|\r|\n/);
    this.lineEnds = text.match(/\r\n|\r|\n/g) ?? [];
  }

  /** Undefined for a file that cannot be read. */
  static read(file: string): PlaylistText | undefined {
    try {
      return new PlaylistText(readFileSync(file));
    } catch {
      return undefined;
    }
  }

  /** What follows the first line that begins so. */
  valueAfter(start: string): string | undefined {
    return this.lines.find((line) => line.startsWith(start))?.slice(start.length);
  }

  /** Undefined if the file's encoding lacks one of the letters. */
  encode(text: string): Buffer | undefined {
    return this.encoding === 'windows-1252' ? toWindows1252(text) : Buffer.from(text, this.encoding);
  }

  toBytes(): Buffer | undefined {
    return this.encode(this.byteOrderMark + this.lines.map((line, at) => line + (this.lineEnds[at] ?? '')).join(''));
  }
}
