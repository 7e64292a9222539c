import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { type Command, type FfmpegSetup, runFfmpeg } from '../../audio/ffmpeg/run';
import { type Picture, squareWithoutBars } from './bars';

const PIXELS_FILE = 'thumbnail.part';
/** Some car stereos show nothing larger. */
const MAX_SIDE = 500;
const MAX_PIXELS = 20_000_000;

/** Makes a square baseline JPEG, the kind that hardware players show, from a JPEG, PNG or WebP. */
export async function makeCover(setup: FfmpegSetup, image: Buffer, signal: AbortSignal): Promise<Buffer> {
  const jpeg = (crop: string, alsoWrite?: Command['alsoWrite']): Promise<Buffer> => {
    const size = `min(iw\\,${MAX_SIDE})`;
    const outputOptions = [
      '-frames:v',
      '1',
      '-vf',
      `crop=${crop},scale=${size}:${size}`,
      '-pix_fmt',
      'yuvj420p',
      '-q:v',
      '3',
    ];
    const input = { inputFormat: formatOf(image), inputOptions: ['-max_pixels', String(MAX_PIXELS)] };
    return runFfmpeg(setup, { ...input, outputFormat: 'mjpeg', outputOptions, alsoWrite }, image, signal);
  };
  // Starting ffmpeg costs more than the work, so the run that shows us the bars also makes the cover for a picture without.
  const pixels = {
    file: PIXELS_FILE,
    format: 'image2pipe',
    options: ['-frames:v', '1', '-c:v', 'ppm', '-pix_fmt', 'rgb24'],
  };
  const centre = await jpeg('min(iw\\,ih):min(iw\\,ih)', pixels);
  const picture = readPpm(await readFile(path.join(setup.folder, PIXELS_FILE)));
  const { x, y, side } = squareWithoutBars(picture);
  return side === Math.min(picture.width, picture.height) ? centre : jpeg(`${side}:${side}:${x}:${y}`);
}

/** By its bytes: YouTube serves WebP under names that end in .jpg. */
function formatOf(image: Buffer): string {
  const start = image.toString('latin1', 0, 12);
  if (start.startsWith('\xff\xd8')) return 'jpeg_pipe';
  if (start.startsWith('\x89PNG')) return 'png_pipe';
  if (start.endsWith('WEBP')) return 'webp_pipe';
  throw new Error('The thumbnail is not an image');
}

function readPpm(ppm: Buffer): Picture {
  const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(ppm.toString('latin1', 0, 32)) ?? [];
  if (!header) throw new Error('The thumbnail could not be decoded');
  return { width: Number(width), height: Number(height), rgb: ppm.subarray(header.length) };
}
