import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { fromWindows1252, toWindows1252 } from '../../system/windows-1252';

/** Marks a playlist file as ours, and names its list. */
export const MARKER = '#TUNEKEEP:';

export const TITLE = '#PLAYLIST:';
/** Opens the id of a list that came from a file. No id of YouTube's has a dot. */
export const IMPORTED = 'import.';

const CODE_PAGES = '1250 1251 1253 1254 1255 1256 1257 1258 874'
  .split(' ')
  .map((number) => `windows-${number}`)
  .concat('shift_jis', 'gbk', 'big5', 'euc-kr');

/** A line as one code page reads it, and how to write another in that page. */
interface Spelling {
  line: string;
  respell(fresh: string): string;
}

/** Only letters of one byte can be written. Any other makes a line that `encode` refuses. */
function spelledIn(page: string, bytes: Buffer): Spelling {
  const decoder = new TextDecoder(page);
  const respell = (fresh: string): string => {
    const letters = Array.from({ length: 256 }, (_, byte) => decoder.decode(Uint8Array.of(byte)));
    const codes = [...fresh].map((letter) => letters.indexOf(letter));
    return codes.includes(-1) ? `${fresh}\ufffd` : fromWindows1252(Buffer.from(codes).toString('latin1'));
  };
  return { line: decoder.decode(bytes), respell };
}

/** An M3U file as its lines, which can be changed and written back in the encoding and with the line ends that it had. */
export class PlaylistText {
  readonly lines: string[];
  private readonly lineEnds: string[];
  private readonly byteOrderMark: string;
  private readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252';

  constructor(bytes: Buffer) {
    const mark = bytes.length % 2 ? '' : bytes.toString('hex', 0, 2);
    this.encoding = mark === 'fffe' ? 'utf16le' : mark === 'feff' ? 'utf16be' : isUtf8(bytes) ? 'utf8' : 'windows-1252';
    const text = this.decode(bytes);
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

  /** Puts lines in place of some. They end as the first line does. */
  splice(at: number, count: number, added: string[]): void {
    const lineEnd = this.lineEnds[0] ?? '\n';
    this.lineEnds.splice(at, count, ...added.map(() => lineEnd));
    this.lines.splice(at, count, ...added);
    // The last line has none.
    this.lineEnds.length = Math.min(this.lineEnds.length, this.lines.length - 1);
  }

  /** What a line may say. A file that is not Unicode does not tell its code page. */
  spellingsOf(line: string): Spelling[] {
    const bytes = this.encoding === 'windows-1252' && /[^\0-\x7f]/.test(line) && toWindows1252(line);
    return [{ line, respell: (fresh) => fresh }, ...(bytes ? CODE_PAGES.map((page) => spelledIn(page, bytes)) : [])];
  }

  /** Undefined if the file's encoding lacks one of the letters. */
  encode(text: string): Buffer | undefined {
    if (this.encoding === 'windows-1252') return toWindows1252(text);
    return this.encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, this.encoding);
  }

  private decode(bytes: Buffer): string {
    if (this.encoding === 'windows-1252') return fromWindows1252(bytes.toString('latin1'));
    return this.encoding === 'utf16be'
      ? Buffer.from(bytes).swap16().toString('utf16le')
      : bytes.toString(this.encoding);
  }

  toBytes(): Buffer | undefined {
    return this.encode(this.byteOrderMark + this.lines.map((line, at) => line + (this.lineEnds[at] ?? '')).join(''));
  }
}
