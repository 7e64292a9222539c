import path from 'node:path';
import { problemOf, TunekeepError } from '../../shared/errors';
import type { TrackResult } from '../../shared/tracks';
import type { ConvertedAudio } from '../formats/mp3/convert';
import { newTag, type TrackFacts } from '../formats/mp3/new-tag';
import { freePath } from '../library/placing';
import type { Track } from '../library/track';
import { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import { log } from '../system/log';
import { detailsOfPlayer, type VideoDetails } from '../youtube/details';
import type { RouteAudio } from '../youtube/routes/route-audio';
import { VideoAudio } from '../youtube/video-audio';
import { factsOf } from './facts';
import { fileDraft, isUpgrade, placeFor, roomFor } from './filing';
import { skipped } from './known';
import { assertSoundCut, chapterPieces, chaptersFor, type Piece, singlePiece } from './pieces';
import { type SaveRequest, wantsWhole } from './request';
import { downloadAndConvert } from './transfer';
import { Workshop } from './workshop';

const USUAL_MP3_KBPS = 160;

/** Saves one video, for the button, lists and the command line alike. One result for each file. */
export async function saveVideo(request: SaveRequest): Promise<TrackResult[]> {
  const { videoId, options, library, context } = request;
  assertSoundCut(options);
  const workshop = new Workshop(request);
  try {
    return await (await VideoAudio.find(videoId, context)).withRetries((offer) => saveOffer(request, offer, workshop));
  } catch (error) {
    const kept =
      wantsWhole(options) &&
      error instanceof TunekeepError &&
      !(error instanceof Blocked) &&
      (await library.find(videoId));
    if (!kept) throw explainDiskError(error);
    return [skipped(videoId, kept, [`It could not be upgraded. ${problemOf(error).message}`])];
  } finally {
    await workshop.close();
  }
}

/** facts + source -> (already saved?) -> audio file -> MP3 -> tags -> library */
async function saveOffer(request: SaveRequest, offer: RouteAudio, workshop: Workshop): Promise<TrackResult[]> {
  const { videoId, options, library } = request;
  const { stream } = offer;
  const known = detailsOfPlayer(offer.response);
  if (known.title) request.onTitle(known.title);
  const details = (): Promise<VideoDetails> => workshop.details(known);
  const describe = async (piece: Piece): Promise<TrackFacts> =>
    piece.describe(factsOf(request, await details()), await details());
  const findForeign = async (piece: Piece, from: VideoDetails): Promise<Track | undefined> =>
    piece.part || !from.title
      ? undefined
      : library.findForeign([factsOf(request, from), { artist: from.channel, title: from.title }], stream.seconds);

  const chapters = options.splitChapters ? chaptersFor(await details(), stream.seconds) : [];
  if (options.splitChapters && chapters.length === 0) workshop.warn('The video has no chapters, so it is one track.');
  if (!stream.isOriginal) workshop.warn('YouTube offered only a dubbed or described audio track.');
  const pieces = chapters.length ? chapterPieces(chapters, options) : [singlePiece(options, stream.seconds)];

  const results = new Map<Piece, TrackResult>();
  const report = (status: TrackResult['status'], { artist, title, path }: Track, facts?: TrackFacts): TrackResult => {
    const source = {
      itag: stream.format.itag,
      kbps: stream.kbps,
      bytes: stream.format.contentLength ?? workshop.bytesFetched,
    };
    const quality = stream.isFallback
      ? [`Only low-quality audio (${stream.kbps} kbit/s) could be had; a later save will upgrade it.`]
      : [];
    return {
      videoId,
      status,
      artist,
      title,
      album: facts?.album,
      year: facts?.year,
      path,
      source,
      warnings: [...workshop.warnings, ...quality],
    };
  };
  for (const piece of pieces) {
    const existing = (await library.find(videoId, piece.part)) ?? (await findForeign(piece, known));
    const notes: string[] = [];
    if (existing && !(await isUpgrade(existing, stream, (note) => notes.push(note))))
      results.set(piece, skipped(videoId, existing, notes));
    else if (request.dryRun) {
      const facts = await describe(piece);
      results.set(
        piece,
        report(
          'planned',
          existing ?? { ...facts, path: await freePath(library.root, placeFor(request, facts)) },
          facts,
        ),
      );
    }
  }

  const wanted = pieces.filter((piece) => !results.has(piece));
  if (wanted.length) {
    if (stream.kbps < USUAL_MP3_KBPS) log(`warning: ${videoId} has ${stream.kbps} kbit/s at best`);
    const { work, setup, source } = await workshop.open();
    // Facts and cover arrive alongside the audio; the MP3 is written once, behind the room they need.
    const outputs = wanted.map((piece, index) => {
      const tag = Promise.all([describe(piece), workshop.cover(setup, offer.response)]).then(([facts, cover]) =>
        newTag(facts, cover, workshop.warn),
      );
      return { ...piece, piece, tag, file: path.join(work.path, `${index}.part`), tagRoom: tag.then(roomFor) };
    });
    const converted = await downloadAndConvert(request, offer, { setup, source, outputs });
    offer.noteSuccess();

    for (const [index, { piece, file, tag }] of outputs.entries()) {
      const facts = await describe(piece);
      const draft = { file, part: piece.part, facts, tag: await tag, audio: converted[index] as ConvertedAudio };
      const foreign = !(await library.find(videoId, piece.part)) && (await findForeign(piece, await details()));
      const { status, track } = foreign
        ? { status: 'skipped' as const, track: foreign }
        : await fileDraft(request, work, stream, draft);
      results.set(
        piece,
        status === 'skipped' ? skipped(videoId, track) : report(status, track, status === 'saved' ? facts : undefined),
      );
    }
  }
  return pieces.map((piece) => results.get(piece) as TrackResult);
}
