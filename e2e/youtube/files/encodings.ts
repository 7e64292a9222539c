import { stat } from 'node:fs/promises';
import type { Video } from '../catalogue/video';
import { cachedOutput } from './ffmpeg';

export type Sound = Pick<Video, 'seconds' | 'tone' | 'toneSteps' | 'audioFile'>;

const words = (line: string): string[] => line.split(' ');
/** As YouTube's files: the index in front, then pieces of 10 s. */
const FRAGMENTED = words(
  '-movflags +empty_moov+default_base_moof+dash+global_sidx+skip_trailer -frag_duration 10000000 -f mp4',
);
const CLUSTERED = words('-f webm -dash 1 -cues_to_front 1 -cluster_time_limit 10000');
// Without its coding tools the encoder is quicker, and spends the whole bitrate on a pure tone.
const AAC = '-ac 2 -ar 44100 -c:a aac -aac_coder fast -aac_tns 0 -aac_pns 0 -aac_is 0 -aac_ms 0';
/** Hours of one tone repeat a short encode. */
const LONGEST_AAC_ENCODE = 3600;
const H264 = words('-c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 1 -threads 1');

function soundInput({ seconds, tone, toneSteps, audioFile }: Sound): string[] {
  if (audioFile) return ['-t', String(seconds), '-i', audioFile];
  const steps = [{ start: 0, tone }, ...toneSteps]
    .map((step, index, all) => ({ ...step, length: Math.min(all[index + 1]?.start ?? seconds, seconds) - step.start }))
    .filter(({ length }) => length > 0);
  const sources = steps.map((step, index) => `sine=f=${step.tone}:r=48000:d=${step.length}[s${index}];`).join('');
  const labels = steps.map((_, index) => `[s${index}]`).join('');
  return ['-f', 'lavfi', '-i', `${sources}${labels}concat=n=${steps.length}:v=0:a=1,volume=2`];
}

const pictureInput = (seconds: number, size: string): string[] =>
  words(`-f lavfi -i color=c=gray:s=${size}:r=${seconds > 1200 ? 0.1 : 1}:d=${seconds}`);

async function versionOf({ audioFile }: Sound): Promise<string> {
  if (!audioFile) return '';
  const { size, mtimeMs } = await stat(audioFile);
  return `${size} ${mtimeMs}`;
}

/** Constant bitrate, or a pure tone would shrink to a file that never reaches the wall. */
export const opusFile = (sound: Sound, kbps: number): Promise<string> =>
  cachedOutput(
    [...soundInput(sound), ...words(`-ac 2 -c:a libopus -b:a ${kbps}k -vbr off -compression_level 0`), ...CLUSTERED],
    'webm',
  );

export async function aacFile(sound: Sound, kbps: number): Promise<string> {
  const { seconds, toneSteps, audioFile } = sound;
  if (seconds <= LONGEST_AAC_ENCODE || toneSteps.length || audioFile)
    return cachedOutput([...soundInput(sound), ...words(`${AAC} -b:a ${kbps}k`), ...FRAGMENTED], 'm4a');
  const piece = await aacFile({ ...sound, seconds: 100 }, kbps);
  return cachedOutput(['-stream_loop', '-1', '-i', piece, ...words(`-t ${seconds} -c copy`), ...FRAGMENTED], 'm4a');
}

export function encryptedFile(sound: Sound): Promise<string> {
  const key = '5e'.repeat(16);
  const encryption = `-encryption_scheme cenc-aes-ctr -encryption_key ${key} -encryption_kid ${key}`;
  return cachedOutput([...soundInput(sound), ...words(`${AAC} ${encryption}`), ...FRAGMENTED], 'm4a');
}

/** The same audio in different bytes. */
export const remuxedFile = async (sound: Sound, edition: number): Promise<string> =>
  cachedOutput(
    [...soundInput(sound), '-c', 'copy', '-metadata', `comment=${'new '.repeat(edition)}`, ...CLUSTERED],
    'webm',
    await versionOf(sound),
  );

export const pictureFile = (seconds: number): Promise<string> =>
  cachedOutput([...pictureInput(seconds, '256x144'), ...H264, ...FRAGMENTED], 'mp4');

export const muxedFile = async (sound: Sound, edition: number): Promise<string> =>
  cachedOutput(
    [
      ...pictureInput(sound.seconds, '640x360'),
      ...soundInput(sound),
      ...H264,
      ...words(`${AAC} -b:a ${96 + edition}k -movflags +faststart`),
    ],
    'mp4',
    await versionOf(sound),
  );

/** The tone at three quarters of full scale on each of six channels. */
export const surroundFile = (sound: Sound): Promise<string> =>
  cachedOutput(
    [
      ...soundInput(sound),
      ...words('-af volume=3,pan=5.1|c0=c0|c1=c0|c2=c0|c3=c0|c4=c0|c5=c0 -c:a aac -b:a 384k'),
      ...FRAGMENTED,
    ],
    'm4a',
  );
