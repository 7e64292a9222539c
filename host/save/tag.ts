import { messageOf } from '../../shared/errors';
import { LOOKED_UP_FIELDS, MAIN_FIELDS } from '../../shared/fields';
import { warning } from '../../shared/warnings';
import { formatNamed } from '../formats';
import type { TagChange } from '../formats/audio-format';
import { alsoTags, doubtTags, editionTags, filingTags, namingTags, originTags } from '../formats/provenance';
import { noteWritten } from '../library/authorship';
import type { Draft } from '../library/commit';
import { errnoOf } from '../system/disk-errors';
import { type DescribedPiece, placeOf } from './describe';
import type { ProducedFile } from './produce';
import { offerOf, type Recording } from './recording';
import type { SaveRequest } from './request';

/** Writes the tags into a produced file, which is then ready for the library. A song is never lost over its tags. */
export async function tag(
  piece: DescribedPiece,
  { file, seconds, digest, replayGain }: ProducedFile,
  found: Buffer | undefined,
  request: SaveRequest,
  recording: Recording,
): Promise<Draft> {
  const { metadata, wanted, part, kept, restored, timedLyrics, claim } = piece;
  const cover = restored?.edited?.includes('cover') ? undefined : found;
  const offered = offerOf(recording);
  const origin = originTags({
    videoId: recording.videoId,
    part,
    itag: recording.audio.current.stream.itag,
    kbps: offered.kbps,
    isFallback: offered.isFallback || !offered.isOriginal,
    sourceSeconds: offered.seconds,
    digest,
    kept,
  });
  const typed = MAIN_FIELDS.filter((field) =>
    restored ? restored.edited?.includes(field) : Reflect.get(request.options, field),
  );
  const naming = namingTags({
    namesFrom: metadata.namesFrom,
    written: noteWritten({ ...metadata, cover }, LOOKED_UP_FIELDS, typed),
  });
  const custom = {
    ...origin,
    ...naming,
    ...editionTags(claim?.isListed ? (request.item?.album?.edition ?? 'unknown') : restored?.edition),
    ...filingTags(piece.filing),
    ...doubtTags(metadata.doubt),
    ...alsoTags(restored?.also ?? wanted.videoIds.slice(1)),
  };
  const full: TagChange = { ...metadata, cover, replayGain, custom };

  const format = await formatNamed(offered.format);
  await format.writeTags(file, full).catch((error) => {
    if (/^E[A-Z]+$/.test(errnoOf(error))) throw error;
    recording.facts.warnings.add(warning('tags.partial', messageOf(error)));
    return format.writeTags(file, { title: metadata.title, artist: metadata.artist, custom: origin });
  });
  return {
    file,
    format: offered.format,
    offered,
    timedLyrics,
    claim,
    wanted: { ...wanted, songs: [metadata, ...wanted.songs], lengths: [seconds, ...wanted.lengths] },
    place: placeOf(piece, request, recording),
    audioTags: { custom: origin, replayGain },
  };
}
