import { readFileSync, writeFileSync } from 'node:fs';
import { run } from '../run';

const iconOf = (size: number): string => `extension/public/icon/${size}.png`;

/** An .ico file is a table of pictures, which may be PNGs. */
export function writeIcon(file: string): void {
  const pictures = [16, 32, 48, 128].map((size) => ({ size, png: readFileSync(iconOf(size)) }));
  let offset = 6 + 16 * pictures.length;
  const rows = pictures.map(({ size, png }) => {
    // Width, height, no palette, one plane, 32 bits; then where the picture is.
    const row = Buffer.from([size, size, 0, 0, 1, 0, 32, 0, ...Array(8).fill(0)]);
    row.writeUInt32LE(png.length, 8);
    row.writeUInt32LE(offset, 12);
    offset += png.length;
    return row;
  });
  const header = Buffer.from([0, 0, 1, 0, pictures.length, 0]);
  writeFileSync(file, Buffer.concat([header, ...rows, ...pictures.map(({ png }) => png)]));
}

/** The strip beside the first and last windows' text, in the size that NSIS asks for. */
export async function writeSidePicture(file: string): Promise<void> {
  const graph = 'color=0xdff5f1:164x314,format=rgb24[strip];[strip][0]overlay=34:72:format=rgb';
  await run([
    'ffmpeg',
    '-v',
    'error',
    '-i',
    iconOf(96),
    '-filter_complex',
    graph,
    '-frames:v',
    '1',
    '-pix_fmt',
    'bgr24',
    file,
  ]);
}
