import { EncodedPacket } from 'mediabunny';
import type { AudioPlace } from '../../../shared/protocol/playing';
import { type ReadBytes, reading } from '../file-bytes';
import { audioAt, statedSeconds } from '../mp3/file';
import { type FrameHeader, frameHeaderAt } from '../mp3/frames';
import { MAX_STRETCH_BYTES, MAX_STRETCH_SECONDS, type Stretch } from './stretch';

/** An MP3 has no index. So far into a file, frames are counted; beyond it, a place is worked out from the file's size. */
const MAX_COUNTED_BYTES = 32_000_000;
/** How far damage or a guessed place may lie before the next frame. */
const MAX_GAP_BYTES = 1 << 16;

interface Frame extends FrameHeader {
  at: number;
}

const secondsOf = ({ samples, sampleRate }: FrameHeader): number => samples / sampleRate;

export function mp3Stretch(file: string, from: AudioPlace): Stretch {
  return reading(file, (read, size) => {
    const start = audioAt(read);
    const first = frameFrom(read, start);
    if (!first) throw new Error('It has no MP3 audio');
    const audioBytes = size - start;
    const trackSeconds = statedSeconds(read) ?? estimateSeconds(read, first, audioBytes);

    const share = Math.min(1, from.seconds / trackSeconds);
    const offset = from.offset ?? Math.floor(share * audioBytes);
    const isCounted = from.offset === undefined && offset < MAX_COUNTED_BYTES;
    let seconds = isCounted ? 0 : from.seconds;
    let frame = isCounted ? first : frameFrom(read, start + offset);
    for (; frame && seconds + secondsOf(frame) <= from.seconds; frame = frameAfter(read, frame))
      seconds += secondsOf(frame);

    const packets: EncodedPacket[] = [];
    const [endAt, endSeconds] = [(frame?.at ?? 0) + MAX_STRETCH_BYTES, seconds + MAX_STRETCH_SECONDS];
    for (; frame && frame.at < endAt && seconds < endSeconds; frame = frameAfter(read, frame)) {
      const data = read(frame.at, frame.bytes);
      if (data.length === frame.bytes) packets.push(new EncodedPacket(data, 'key', seconds, secondsOf(frame)));
      seconds += secondsOf(frame);
    }
    const config = { codec: 'mp3', sampleRate: first.sampleRate, numberOfChannels: first.isMono ? 1 : 2 };
    return { codec: 'mp3', config, packets, trackSeconds, next: frame && { seconds, offset: frame.at - start } };
  });
}

/** For a file that does not state its length. */
function estimateSeconds(read: ReadBytes, first: Frame, audioBytes: number): number {
  let seconds = 0;
  for (let frame: Frame | undefined = first; frame; frame = frameAfter(read, frame)) {
    if (frame.at - first.at > MAX_COUNTED_BYTES) return (seconds * audioBytes) / (frame.at - first.at);
    seconds += secondsOf(frame);
  }
  return seconds;
}

function frameAfter(read: ReadBytes, { at, bytes, sampleRate }: Frame): Frame | undefined {
  const header = frameHeaderAt(read(at + bytes, 4));
  return header?.sampleRate === sampleRate ? { ...header, at: at + bytes } : frameFrom(read, at + bytes);
}

/** Audio can look like a header, so a frame counts only when two more, or the end of the audio, follow it. */
function frameFrom(read: ReadBytes, from: number): Frame | undefined {
  const startsFrames = (at: number, count: number): boolean => {
    const header = frameHeaderAt(read(at, 4));
    if (header) return count === 1 || startsFrames(at + header.bytes, count - 1);
    return count < 3 && /^(TAG|APE|$)/.test(read(at, 3).toString('latin1'));
  };
  for (let at = from; at < from + MAX_GAP_BYTES && read(at, 4).length === 4; at++)
    if (startsFrames(at, 3)) return { ...(frameHeaderAt(read(at, 4)) as FrameHeader), at };
  return undefined;
}
