import { fillPattern } from '../../shared/path-pattern';
import type { ConvertedAudio } from '../formats/mp3/convert';
import { readTag, sealDraft, tagBytesOf, trailerOf } from '../formats/mp3/file';
import { serializeTag, type Tag } from '../formats/mp3/id3';
import type { TrackFacts } from '../formats/mp3/new-tag';
import { provenanceOf, withProvenance } from '../formats/mp3/provenance';
import type { WorkFolder } from '../library/folder';
import { type Place, place, replaceWith } from '../library/placing';
import type { Track } from '../library/track';
import { isAudioIntact } from '../library/verify';
import type { AudioStream } from '../youtube/player/streams';
import type { SaveRequest } from './request';

/** An upgrade must gain more than this. */
const UPGRADE_MARGIN_KBPS = 32;
/** For our own frames, which are known only at the end, and so that editors can change the tag in place. */
const SPARE_TAG_BYTES = 2048;

/** An MP3 in the work folder, with room left for its tag. */
export interface Draft {
  file: string;
  part: string;
  facts: TrackFacts;
  tag: Tag | undefined;
  audio: ConvertedAudio;
}

export function roomFor(tag: Tag | undefined): number {
  return tag ? serializeTag(tag).length + SPARE_TAG_BYTES : 0;
}

/** Only our own audio is ever replaced, not what the user has trimmed, and never by a dub. A fallback yields to any other. */
export async function isUpgrade(
  { ours, path }: Track,
  stream: AudioStream,
  warn?: (warning: string) => void,
): Promise<boolean> {
  if (!ours?.kbps || !stream.isOriginal) return false;
  if (stream.kbps - ours.kbps <= UPGRADE_MARGIN_KBPS && !(ours.isFallback && !stream.isFallback)) return false;
  const isUntouched = (await isAudioIntact(path)) !== false;
  if (!isUntouched) warn?.('Better audio is on offer, but this file’s audio has been changed, so it is kept.');
  return isUntouched;
}

export function placeFor({ videoId, subfolders, settings }: SaveRequest, facts: TrackFacts): Place {
  return { videoId, names: [...subfolders, ...fillPattern(settings.pathPattern, facts)] };
}

export interface Filed {
  status: 'saved' | 'upgraded' | 'skipped';
  track: Track;
}

/** Decides under the library's lock, since another process may have saved the same video meanwhile. */
export async function fileDraft(
  request: SaveRequest,
  work: WorkFolder,
  stream: AudioStream,
  draft: Draft,
): Promise<Filed> {
  const { videoId, library } = request;
  const { file, part, facts, audio } = draft;
  const ours = {
    videoId,
    part,
    itag: stream.format.itag,
    kbps: stream.kbps,
    isFallback: stream.isFallback || !stream.isOriginal,
  };
  const marked = (tag: Tag | undefined): Tag | undefined =>
    tag && withProvenance(tag, { ...ours, digest: audio.digest }, audio.replayGain);
  await sealDraft(file, roomFor(draft.tag), marked(draft.tag));

  return library.change(work, async () => {
    request.context.signal.throwIfAborted();
    const existing = await library.find(videoId, part);
    if (!existing) {
      const path = await place(library.root, file, placeFor(request, facts));
      return { status: 'saved', track: { path, artist: facts.artist, title: facts.title, ours } };
    }
    const edited = (await isUpgrade(existing, stream)) && readTag(existing.path);
    if (!edited) return { status: 'skipped', track: existing };
    // The old tag is kept whole, with whatever the user has made of it.
    await sealDraft(file, tagBytesOf(file), marked(edited), trailerOf(existing.path, provenanceOf(edited)?.digest));
    await replaceWith(file, existing.path);
    return { status: 'upgraded', track: { ...existing, ours } };
  });
}
