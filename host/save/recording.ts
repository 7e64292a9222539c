import { TunekeepError } from '../../shared/errors';
import type { FormatName } from '../../shared/formats';
import { isChapter, isSamePart, type Part } from '../../shared/part';
import { warning } from '../../shared/warnings';
import { formatFor, formatOfFile } from '../formats';
import type { Offered } from '../library/plan';
import { VideoFacts } from '../metadata/video-facts';
import { Blocked } from '../system/blocked';
import type { YouTubeContext } from '../youtube/context';
import type { VideoDetails } from '../youtube/details';
import { openVideo } from '../youtube/open-video';
import type { VideoAudio } from '../youtube/sources/video-audio';
import { type SaveRequest, wantsWhole } from './request';

/** The codec whose packets each format can keep. */
export const CODECS = { mp3: undefined, opus: 'opus', m4a: 'aac' } as const;

/** The audio that is to be saved, and the facts of the video that was asked for. */
export interface Recording {
  /** Another than the video's own, when it is the album's recording. */
  videoId: string;
  audio: VideoAudio;
  format: FormatName;
  fromPlayer: VideoDetails;
  facts: VideoFacts;
}

/** Asks YouTube for the video. No audio is fetched yet. */
export async function openRecording(request: SaveRequest, signal: AbortSignal): Promise<Recording> {
  const { videoId, options, settings, restore } = request;
  const format = await wantedFormat(request);
  const context = { ...request.context, signal, codec: CODECS[format] };
  const video = await openVideo(videoId, context);
  if (video.details.title) request.onTitle(video.details.title);

  const facts = new VideoFacts({ ...request, context, video, isWhole: wantsWhole(request) });
  const own = { videoId, audio: video.audio, format, fromPlayer: video.details, facts };
  const wantsAlbumAudio = !restore && (options.albumAudio ?? settings.albumAudio);
  return wantsAlbumAudio ? withAlbumAudio(own, context) : own;
}

/** What the route of the moment has to offer. */
export function offerOf({ audio, format }: Recording): Offered {
  const { stream } = audio.current;
  return { ...stream, format: formatFor(format, stream.container) };
}

/**
 * The format that the user chose for this one video, or that an export recorded.
 * The video is then saved in it even if the library has it in another format.
 */
export function explicitFormat({ options, isOneOfMany, restore }: SaveRequest): FormatName | undefined {
  if (restore) return formatOfFile(restore[0]?.file ?? '');
  return isOneOfMany ? undefined : options.format;
}

/** A track that is saved already keeps its format, so that it can be upgraded where it lies. */
async function wantedFormat(request: SaveRequest): Promise<FormatName> {
  const { videoId, options, settings, library } = request;
  const saved = wantsWhole(request)
    ? await library.find(videoId)
    : (await library.tracksOf(videoId)).find(({ ours }) => isAskedFor(ours?.part, request));
  return explicitFormat(request) ?? (saved && formatOfFile(saved.path)) ?? options.format ?? settings.format;
}

function isAskedFor(part: Part | undefined, { options: { from = 0, to, splitChapters } }: SaveRequest): boolean {
  return splitChapters ? isChapter(part) : isSamePart(part, { kind: 'clip', range: { from, to } });
}

async function withAlbumAudio(own: Recording, context: YouTubeContext): Promise<Recording> {
  const { songId, isOtherEdition } = (await own.facts.release()) ?? {};
  if (!songId || songId === own.videoId) return own;
  if (isOtherEdition) {
    own.facts.warnings.add(warning('album.other-edition'));
    return own;
  }
  try {
    return { ...own, videoId: songId, audio: (await openVideo(songId, context)).audio };
  } catch (error) {
    if (!(error instanceof TunekeepError) || error instanceof Blocked) throw error;
    own.facts.warnings.add(warning('album.audio-unavailable'));
    return own;
  }
}
