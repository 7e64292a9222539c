import { execFileSync, spawnSync } from 'node:child_process';

/** Files are judged by ffprobe and by ear, never by the code that wrote them. */

const RATE = 44_100;

export interface Probed {
  seconds: number;
  kbps: number;
  sampleRate: number;
  channels: number;
  tags: Record<string, string>;
  cover?: { codec: string; profile: string; width: number; height: number };
  chapters: { title: string; start: number }[];
}

export function probe(file: string | undefined): Probed {
  const args = ['-v', 'error', '-of', 'json', '-show_format', '-show_streams', '-show_chapters', String(file)];
  const { format, streams, chapters } = JSON.parse(execFileSync('ffprobe', args, { encoding: 'utf8' }));
  const [audio, picture] = streams;
  return {
    seconds: Number(format.duration),
    kbps: Math.round(audio.bit_rate / 1000),
    sampleRate: Number(audio.sample_rate),
    channels: audio.channels,
    // Ogg keeps its tags with the stream.
    tags: { ...(audio.codec_name === 'opus' && audio.tags), ...format.tags },
    cover: picture && {
      codec: picture.codec_name,
      profile: picture.profile,
      width: picture.width,
      height: picture.height,
    },
    chapters: chapters.map((chapter: { tags: { title: string }; start_time: string }) => ({
      title: chapter.tags.title,
      start: Number(chapter.start_time),
    })),
  };
}

/** The left channel. Any complaint of the decoder is an error. */
export function decode(file: string | undefined, before: string[] = []): Float32Array {
  const args = [
    '-v',
    'error',
    '-err_detect',
    '+crccheck+bitstream+buffer',
    ...before,
    '-i',
    String(file),
    '-af',
    'pan=mono|c0=c0',
    '-ar',
    String(RATE),
    '-f',
    'f32le',
    '-',
  ];
  const { stdout, stderr, status } = spawnSync('ffmpeg', args, { maxBuffer: 1 << 30 });
  if (status !== 0 || stderr.length) throw new Error(`${file} does not decode cleanly: ${stderr}`);
  return new Float32Array(new Uint8Array(stdout).buffer);
}

/** The pitch during one second, to the nearest 10 Hz. */
export function toneOf(file: string | undefined, atSecond = 0.5): number {
  return pitchAt(decode(file, ['-t', String(atSecond + 1)]), atSecond);
}

function pitchAt(audio: Float32Array, second: number): number {
  const samples = audio.subarray(Math.round(second * RATE), Math.round((second + 1) * RATE));
  const threshold = samples.reduce((peak, value) => Math.max(peak, value), 0) / 2;
  let cycles = 0;
  let isHigh = false;
  for (const value of samples) {
    if (!isHigh && value > threshold) cycles++;
    if (Math.abs(value) > threshold) isHigh = value > 0;
  }
  return Math.round((cycles * RATE) / samples.length / 10) * 10;
}

/** Length in whole seconds and the tone near the end, which is what a cut or mixed-up download gets wrong. */
export function heard(file: string | undefined): { seconds: number; tone: number } {
  const audio = decode(file);
  const seconds = audio.length / RATE;
  return { seconds: Math.round(seconds), tone: pitchAt(audio, seconds - 1.5) };
}
