import { BYTES_PER_SAMPLE, SAMPLE_RATE } from './pcm';

/** Too short to hear as a fade, and long enough that a cut does not click. */
const FADE_SAMPLES = SAMPLE_RATE / 100;

/** The PCM that starts at sample `position`, faded towards each of the two edges that it is near. */
export function faded(pcm: Buffer, position: number, start: number, end: number): Buffer {
  const samples = pcm.length / BYTES_PER_SAMPLE;
  if (position - start >= FADE_SAMPLES && end - position - samples >= FADE_SAMPLES) return pcm;
  const copy = Buffer.from(pcm);
  for (let index = 0; index < samples; index++) {
    const distance = Math.min(position + index - start, end - position - index - 1);
    if (distance >= FADE_SAMPLES) continue;
    const gain = Math.sin((Math.PI / 2) * (distance / FADE_SAMPLES)) ** 2;
    for (const at of [index * BYTES_PER_SAMPLE, index * BYTES_PER_SAMPLE + 4])
      copy.writeFloatLE(copy.readFloatLE(at) * gain, at);
  }
  return copy;
}
