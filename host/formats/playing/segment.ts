import { BufferTarget, EncodedAudioPacketSource, Mp4OutputFormat, Output } from 'mediabunny';
import { messageOf, TunekeepError } from '../../../shared/errors';
import type { AudioQuery, AudioSegment } from '../../../shared/protocol/playing';
import { formatOfFile } from '..';
import { containerStretch } from './container-stretch';
import { mp3Stretch } from './mp3-stretch';
import type { Stretch } from './stretch';

/** The next seconds of a file, in a form that the browser's Media Source takes. Nothing is encoded again. */
export async function segmentOf(
  file: string,
  { from, takesBareMp3 }: Pick<AudioQuery, 'from' | 'takesBareMp3'>,
): Promise<AudioSegment> {
  try {
    const stretch = formatOfFile(file) === 'mp3' ? mp3Stretch(file, from) : await containerStretch(file, from);
    const { codec, config, packets, trackSeconds, next } = stretch;
    const isBare = codec === 'mp3' && takesBareMp3;
    const bytes =
      isBare || packets.length === 0 ? Buffer.concat(packets.map(({ data }) => data)) : await inMp4(stretch);
    const type = isBare ? 'audio/mpeg' : `audio/mp4; codecs="${config.codec}"`;
    const start = Math.max(0, packets[0]?.timestamp ?? from.seconds);
    return { type, base64: bytes.toString('base64'), start, trackSeconds, next };
  } catch (error) {
    throw new TunekeepError('file.unplayable', messageOf(error));
  }
}

async function inMp4({ codec, config, packets }: Stretch): Promise<Buffer> {
  const target = new BufferTarget();
  const output = new Output({ format: new Mp4OutputFormat({ fastStart: 'fragmented' }), target });
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source);
  await output.start();
  const start = packets[0]?.timestamp ?? 0;
  for (const packet of packets)
    await source.add(packet.clone({ timestamp: packet.timestamp - start }), { decoderConfig: config });
  await output.finalize();
  return Buffer.from(target.buffer as ArrayBuffer);
}
