/** Where Windows-1252 differs from Latin-1, from 0x80 on. Some Node versions decode the two alike. */
const DIFFERENCES = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** `bytes` is the file read as Latin-1. */
export function fromWindows1252(bytes: string): string {
  return bytes.replace(/[\x80-\x9f]/g, (byte) => DIFFERENCES[byte.charCodeAt(0) - 0x80] as string);
}

/** Undefined if the code page lacks one of the letters. */
export function toWindows1252(text: string): Buffer | undefined {
  const codes = [...text].map((letter) =>
    DIFFERENCES.includes(letter) ? 0x80 + DIFFERENCES.indexOf(letter) : (letter.codePointAt(0) as number),
  );
  return codes.every((code) => code <= 0xff) ? Buffer.from(codes) : undefined;
}
