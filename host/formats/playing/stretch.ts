import type { AudioCodec, EncodedPacket } from 'mediabunny';
import type { AudioPlace } from '../../../shared/protocol/playing';

/** As base64, a stretch has to fit in one message. */
export const MAX_STRETCH_BYTES = 500_000;
export const MAX_STRETCH_SECONDS = 20;

/** Some seconds of a file's audio, as its packets. */
export interface Stretch {
  codec: AudioCodec;
  config: { codec: string; sampleRate: number; numberOfChannels: number };
  packets: EncodedPacket[];
  trackSeconds: number;
  /** Absent at the track's end. */
  next?: AudioPlace;
}
