import { z } from 'zod';
import { TunekeepError } from '../../../shared/errors';
import { describeIssues } from '../../../shared/settings';

const Count = z.coerce.number().nonnegative().optional().catch(undefined);
const Text = z.string().optional().catch(undefined);

export const Format = z.object({
  itag: z.int(),
  mimeType: z.string(),
  url: Text,
  signatureCipher: Text,
  xtags: Text,
  type: Text,
  lastModified: Text,
  bitrate: Count,
  averageBitrate: Count,
  contentLength: Count,
  approxDurationMs: Count,
  targetDurationSec: Count,
  audioChannels: Count,
  trackAbsoluteLoudnessLkfs: z.number().optional().catch(undefined),
  width: Count,
  height: Count,
  isDrc: z.boolean().optional(),
  isVb: z.boolean().optional(),
  drmFamilies: z.array(z.unknown()).optional(),
  audioTrack: z.object({ id: Text, displayName: Text, audioIsDefault: z.boolean().optional() }).optional(),
});
export type Format = z.infer<typeof Format>;

/** One format that we cannot read must not cost the others. */
const Formats = z
  .array(z.unknown())
  .default([])
  .transform((formats) => formats.flatMap((format) => Format.safeParse(format).data ?? []));

const PlayerResponse = z.object({
  playabilityStatus: z.looseObject({ status: z.string() }),
  videoDetails: z
    .object({
      videoId: z.string(),
      title: Text,
      author: Text,
      shortDescription: Text,
      musicVideoType: Text,
      thumbnail: z.unknown().optional(),
      lengthSeconds: Count,
      isLive: z.boolean().optional(),
      isUpcoming: z.boolean().optional(),
      isPostLiveDvr: z.boolean().optional(),
    })
    .optional(),
  streamingData: z
    .object({
      formats: Formats,
      adaptiveFormats: Formats,
      serverAbrStreamingUrl: Text,
      licenseInfos: z.unknown().optional(),
    })
    .optional(),
  microformat: z.unknown().optional(),
  playerConfig: z.unknown().optional(),
  adPlacements: z.unknown().optional(),
  adSlots: z.unknown().optional(),
});
export type PlayerResponse = z.infer<typeof PlayerResponse>;

export function parsePlayerResponse(json: unknown): PlayerResponse {
  const parsed = PlayerResponse.safeParse(json);
  if (!parsed.success) throw new TunekeepError('youtube.changed', describeIssues(parsed.error));
  return parsed.data;
}
