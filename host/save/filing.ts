import { fillPattern } from '../../shared/path-pattern';
import type { ConvertedAudio } from '../audio/convert';
import type { WorkFolder } from '../library/folder';
import { readTag, sealDraft, tagBytesOf, trailerOf } from '../library/mp3-file';
import { type Place, place, replaceWith } from '../library/placing';
import type { Track } from '../library/track';
import { serializeTag, type Tag } from '../tags/id3';
import type { TrackFacts } from '../tags/new-tag';
import { provenanceOf, withProvenance } from '../tags/provenance';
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

/** Only our own files are ever upgraded. Audio taken from a video file yields to any that is not. */
export function isUpgrade({ ours }: Track, stream: AudioStream): boolean {
  if (!ours?.kbps) return false;
  return (
    stream.kbps - ours.kbps > UPGRADE_MARGIN_KBPS || (ours.itag === 18 && !stream.isFallback && stream.kbps > ours.kbps)
  );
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
  const ours = { videoId, part, itag: stream.format.itag, kbps: stream.kbps, isFallback: stream.isFallback };
  const marked = (tag: Tag | undefined): Tag | undefined =>
    tag && withProvenance(tag, { ...ours, digest: audio.digest }, audio.replayGain);
  await sealDraft(file, roomFor(draft.tag), marked(draft.tag));

  return library.change(work, async () => {
    request.visit.signal.throwIfAborted();
    const existing = await library.find(videoId, part);
    if (!existing) {
      const path = await place(library.root, file, placeFor(request, facts));
      return { status: 'saved', track: { path, artist: facts.artist, title: facts.title, ours } };
    }
    const edited = isUpgrade(existing, stream) && readTag(existing.path);
    if (!edited) return { status: 'skipped', track: existing };
    // The old tag is kept whole, with whatever the user has made of it.
    await sealDraft(file, tagBytesOf(file), marked(edited), trailerOf(existing.path, provenanceOf(edited)?.digest));
    await replaceWith(file, existing.path);
    return { status: 'upgraded', track: { ...existing, ours } };
  });
}
