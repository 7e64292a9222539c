import type { ReplayGain } from '../audio/loudness';

export function replayGainTags({ gainDb, peak }: ReplayGain): Record<string, string | undefined> {
  return {
    REPLAYGAIN_TRACK_GAIN: gainDb === undefined ? undefined : `${gainDb.toFixed(2)} dB`,
    REPLAYGAIN_TRACK_PEAK: peak?.toFixed(6),
  };
}
