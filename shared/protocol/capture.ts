import { z } from 'zod';
import { VideoId } from '../tracks';

/** A capture keeps the audio that YouTube's own player fetches in a tab of ours. The host pulls; the page is never heard unasked. */

const CaptureId = z.uuid();
/** Three megabytes, as base64. */
const MAX_CHUNK_CHARACTERS = 4_200_000;

const FormatId = z.object({
  itag: z.int(),
  lastModified: z.string().max(40).optional(),
  xtags: z.string().max(400).optional(),
});

export const CaptureWish = z.object({
  format: FormatId,
  /** For a video with dubs. */
  audioTrackId: z.string().max(100).optional(),
  /** The first byte that the host lacks. */
  offset: z.int().min(0),
  /** Has the player load the video again, since it does not fetch twice what it holds. */
  reload: z.boolean(),
});
export type CaptureWish = z.infer<typeof CaptureWish>;

export const CaptureChunk = z.object({
  /** The bytes from the offset on. Empty when none came within a second. */
  base64: z.base64().max(MAX_CHUNK_CHARACTERS),
  /** An ad is showing, or the server has told the player to wait. */
  isWaiting: z.boolean(),
  /** An answer is on its way to the player. */
  isFetching: z.boolean(),
  isProtected: z.boolean(),
  /** The audio formats that the player has fetched. */
  fetched: z.array(FormatId).max(50),
});
export type CaptureChunk = z.infer<typeof CaptureChunk>;

export const CapturedPage = z.object({ playerResponse: z.unknown(), isSignedIn: z.boolean() });
export type CapturedPage = z.infer<typeof CapturedPage>;

export const CAPTURE_QUESTIONS = {
  'open-capture': {
    params: z.object({ captureId: CaptureId, videoId: VideoId, wantsAac: z.boolean() }),
    result: z.union([CapturedPage, z.object({ failure: z.string().max(500) })]),
  },
  'read-capture': { params: z.object({ captureId: CaptureId, wish: CaptureWish }), result: CaptureChunk },
  'close-capture': { params: z.object({ captureId: CaptureId }), result: z.object({}) },
} as const;
