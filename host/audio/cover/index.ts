import { runFfmpeg, type Workbench } from '../ffmpeg/run';
import { type Picture, squareWithoutBars } from './bars';

const MAX_SIDE = 600;
const MAX_PIXELS = 20_000_000;

/** Makes a square baseline JPEG, the kind that hardware players show, from a JPEG, PNG or WebP. */
export async function makeCover(bench: Workbench, image: Buffer, signal: AbortSignal): Promise<Buffer> {
  const ppm = await runFfmpeg(
    bench,
    {
      inputFormat: formatOf(image),
      inputOptions: ['-max_pixels', String(MAX_PIXELS)],
      outputFormat: 'image2pipe',
      outputOptions: ['-frames:v', '1', '-c:v', 'ppm', '-pix_fmt', 'rgb24'],
    },
    image,
    signal,
  );
  const picture = readPpm(ppm);
  const { x, y, side } = squareWithoutBars(picture);
  const size = Math.min(side, MAX_SIDE);
  return runFfmpeg(
    bench,
    {
      inputFormat: 'rawvideo',
      inputOptions: ['-pix_fmt', 'rgb24', '-s', `${picture.width}x${picture.height}`],
      outputFormat: 'mjpeg',
      outputOptions: [
        '-vf',
        `crop=${side}:${side}:${x}:${y},scale=${size}:${size}`,
        '-pix_fmt',
        'yuvj420p',
        '-q:v',
        '3',
      ],
    },
    picture.rgb,
    signal,
  );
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
