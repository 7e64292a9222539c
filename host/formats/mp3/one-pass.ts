import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { LoudnessMeter } from '../../audio/loudness';
import { noteSpentPacket } from '../../audio/memory';
import { PcmReader, SAMPLE_RATE } from '../../audio/pcm';
import type { ProducedAudio, Production } from '../audio-format';
import { AS_STEREO, checkEnding, startDecoder } from './decoder';
import { bitrateFor, lameOptions } from './encode/encoder';
import { splitFrames } from './frames';
import { Mp3Writer } from './writer';

const FRAMES_FILE = 'frames.part';

/** For a whole track on one core: one ffmpeg decodes and encodes, and the host only measures the PCM. */
export async function convertInOnePass(job: Production, file: string, signal: AbortSignal): Promise<ProducedAudio> {
  const setup = await job.ffmpeg();
  const bitrate = bitrateFor(job.quality, job.stream.kbps);
  const framesFile = path.join(setup.folder, FRAMES_FILE);
  // A stream that proved damaged may have left one, which ffmpeg would refuse to replace.
  await rm(framesFile, { force: true });
  const frames = { file: FRAMES_FILE, format: 'mp3', options: [...AS_STEREO, ...lameOptions(bitrate)] };
  const ffmpeg = await startDecoder(setup, job, signal, frames);
  const reader = new PcmReader(ffmpeg.stdout);
  const meter = new LoudnessMeter();
  for await (const pcm of reader.readTo(Infinity)) {
    meter.add(pcm);
    job.onProgress(reader.position / SAMPLE_RATE / job.stream.seconds);
  }
  const seconds = reader.position / SAMPLE_RATE;
  await checkEnding(ffmpeg, seconds, job.stream);

  const writer = await Mp3Writer.create(file, bitrate);
  try {
    for await (const batch of splitFrames(createReadStream(framesFile, { signal }))) {
      await writer.add(batch);
      for (const frame of batch) noteSpentPacket(frame.length);
    }
    return { seconds, replayGain: meter.result(), digest: await writer.finish(reader.position, 0) };
  } finally {
    await writer.close();
    await rm(framesFile, { force: true });
  }
}
