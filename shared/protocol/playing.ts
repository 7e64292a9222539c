import { z } from 'zod';
import { TrackPath } from './library';

/** A place in a track's audio. `offset` is the host's own note, by which it goes on exactly where it stopped. */
export const AudioPlace = z.strictObject({ seconds: z.number().min(0), offset: z.int().min(0).optional() });
export type AudioPlace = z.infer<typeof AudioPlace>;

export const AudioQuery = z.strictObject({
  path: TrackPath,
  /** Finds the track once a correction has moved it. */
  audioId: z.string().max(200).optional(),
  from: AudioPlace,
  /** Chromium's Media Source takes MP3 only as bare frames, and Firefox's only inside MP4. */
  takesBareMp3: z.boolean(),
});
export type AudioQuery = z.infer<typeof AudioQuery>;

/** Some seconds of a track, ready for Media Source. */
export const AudioSegment = z.object({
  type: z.string(),
  base64: z.string(),
  start: z.number(),
  trackSeconds: z.number(),
  /** Absent at the track's end. */
  next: AudioPlace.optional(),
});
export type AudioSegment = z.infer<typeof AudioSegment>;
