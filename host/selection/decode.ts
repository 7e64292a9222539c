import { isUtf8 } from 'node:buffer';
import { TunekeepError } from '../../shared/errors';
import { MAX_SELECTION_BYTES, SELECTION_TOO_LARGE } from '../../shared/selection-limit';

/** Where Windows-1252 differs from Latin-1, from 0x80 on. Some Node versions decode the two alike. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file, however an editor saved it, with plain line ends. */
export function decodeText(bytes: Buffer): string {
  if (bytes.length > MAX_SELECTION_BYTES) throw new TunekeepError('selection.invalid', SELECTION_TOO_LARGE);
  const text = decodeBytes(bytes)
    .replaceAll('\ufeff', '')
    .replace(/\r+\n?|[\u2028\u2029\x85]/g, '\n')
    // Old editors end a file with Ctrl-Z or zeros.
    .replace(/(?<!\p{Cc})\p{Cc}+$/u, '');
  if (text.includes('\0')) throw new TunekeepError('selection.invalid', 'It is not a text file: save it as plain text');
  return text.normalize('NFC');
}

function decodeBytes(bytes: Buffer): string {
  const [first, second, third] = bytes;
  const whole = (unit: number): Buffer => Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % unit)));
  const isLittle32 =
    bytes.length >= 4 &&
    bytes.readUInt32LE(0) > 0 &&
    bytes.readUInt32LE(0) <= 0xfeff &&
    third === 0 &&
    (second === 0 || second === 0xfe);
  if (isLittle32 || (first === 0 && second === 0 && bytes.length >= 4)) {
    const units = isLittle32 ? whole(4) : whole(4).swap32();
    return Array.from({ length: units.length / 4 }, (_, at) =>
      String.fromCodePoint(Math.min(0x10ffff, units.readUInt32LE(at * 4))),
    ).join('');
  }
  // Without a byte order mark, UTF-16 shows by the zero half of its first letter.
  if ((first === 0xff && second === 0xfe) || second === 0) return whole(2).toString('utf16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return whole(2).swap16().toString('utf16le');
  // Line by line, since a file that was edited in two programs can mix both.
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => {
    const raw = Buffer.from(line, 'latin1');
    return isUtf8(raw)
      ? raw.toString()
      : line.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  });
}
