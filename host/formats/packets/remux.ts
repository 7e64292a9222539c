import { type EncodedPacket, EncodedPacketSink, type InputAudioTrack } from 'mediabunny';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { formatTime } from '../../../shared/time';
import { isEverything } from '../../../shared/time-ranges';
import { REFERENCE_LUFS, type ReplayGain } from '../../audio/loudness';
import { errnoOf } from '../../system/disk-errors';
import { log } from '../../system/log';
import { DamagedSource, type Output, type ProducedAudio, type Production } from '../audio-format';
import { endPaddingOf } from './end-padding';
import { withAudioTrack } from './input';
import { type PacketContainer, PacketWriter } from './writer';

/** A decoder needs this much of what came before. The container tells players to skip it. */
const PRE_ROLL_SECONDS = 0.2;

type Copied = Omit<ProducedAudio, 'replayGain'>;

/** Copies YouTube's own packets into one file for each output. Every cut falls on the nearest packet border. */
export async function remux(
  container: PacketContainer,
  job: Production,
  signal: AbortSignal,
): Promise<ProducedAudio[]> {
  await job.source.completed(signal);
  const copied = await withAudioTrack(job.source.file, async (track) => {
    const files: Copied[] = [];
    for (const output of job.outputs) files.push(await copyPackets(track, container, output, job, signal));
    return files;
  }).catch((error) => {
    const isOurs = signal.aborted || errnoOf(error) || error instanceof TunekeepError;
    throw isOurs ? error : new DamagedSource(messageOf(error));
  });
  const produced: ProducedAudio[] = [];
  for (const [index, output] of job.outputs.entries())
    produced.push({ ...(copied[index] as Copied), replayGain: await gainOf(output, container, job, signal) });
  return produced;
}

async function copyPackets(
  track: InputAudioTrack,
  container: PacketContainer,
  { file, kept }: Output,
  { source, stream, onProgress }: Production,
  signal: AbortSignal,
): Promise<Copied> {
  const { codec } = container;
  const decoderConfig = await track.getDecoderConfig();
  if (!decoderConfig?.description || (await track.getCodec()) !== codec) throw new Error(`the audio is not ${codec}`);
  const sink = new EncodedPacketSink(track);
  const writer = await PacketWriter.create(file, container, decoderConfig);
  try {
    let hasLastPacket = false;
    for (const [index, { from, to = Infinity }] of kept.entries()) {
      const before: EncodedPacket[] = [];
      let [reached, isFirst] = [0, index === 0];
      // The library's own iterator reads ahead, which takes longer than all the copying.
      let packet = (await sink.getPacket(from - PRE_ROLL_SECONDS)) ?? (await sink.getFirstPacket());
      for (; packet; packet = await sink.getNextPacket(packet)) {
        signal.throwIfAborted();
        const middle = packet.timestamp + packet.duration / 2;
        reached = packet.timestamp + packet.duration;
        if (middle >= to) break;
        if (from > 0 && middle < from) {
          before.push(packet);
          continue;
        }
        if (isFirst) {
          const start = container.startTimeOf?.(decoderConfig) ?? Math.min(0, packet.timestamp);
          writer.time = from > 0 ? -before.reduce((sum, { duration }) => sum + duration, 0) : start;
          for (const earlier of before) await writer.add(earlier);
          isFirst = false;
        }
        await writer.add(packet);
        onProgress(reached / stream.seconds);
      }
      hasLastPacket = !packet;
      if (reached < Math.min(to, stream.minSeconds))
        throw new Error(`the audio ends at ${formatTime(reached)} of ${formatTime(stream.seconds)}`);
    }
    if (writer.time <= 0)
      throw new TunekeepError('clip.invalid', `The audio ends before ${formatTime(kept[0]?.from ?? 0)}`);
    const digest = await writer.finish();
    // Played, the padding would be a gap in a gapless album.
    const padding = hasLastPacket ? endPaddingOf(source.file) : 0;
    if (padding > 0) await container.trimEnd?.(file, padding);
    return { seconds: writer.time, digest };
  } finally {
    await writer.close();
  }
}

/** YouTube states the loudness of the whole stream. A part of it is measured, if there is an ffmpeg. */
async function gainOf(
  { file, kept }: Output,
  container: PacketContainer,
  job: Production,
  signal: AbortSignal,
): Promise<ReplayGain> {
  const { loudnessLufs } = job.stream;
  const stated = { gainDb: loudnessLufs === undefined ? undefined : REFERENCE_LUFS - loudnessLufs };
  if (isEverything(kept) && loudnessLufs !== undefined) return stated;
  try {
    const { decodeFile, measureLoudness } = await import('../../audio/decode');
    return await measureLoudness(decodeFile(await job.ffmpeg(), file, container.name, signal));
  } catch (error) {
    signal.throwIfAborted();
    log(`loudness not measured: ${messageOf(error)}`);
    return stated;
  }
}
