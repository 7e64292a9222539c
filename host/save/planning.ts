import { isWhole } from '../../shared/part';
import { isEverything, parseRanges, type TimeRange } from '../../shared/time-ranges';
import type { Song } from '../library/library';
import { type Plan, plan, type Wanted } from '../library/plan';
import { namesOf } from '../metadata/names';
import { musicIn } from './cuts';
import { listedPlaceOf } from './listed-album';
import { type Piece, piecesOf } from './pieces';
import { explicitFormat, offerOf, type Recording } from './recording';
import type { SaveRequest } from './request';

export interface PlannedPiece extends Piece {
  wanted: Wanted;
  plan: Plan;
}

/** Divides the video into the files that were asked for, and asks the library what to do with each. */
export async function planPieces(request: SaveRequest, recording: Recording): Promise<PlannedPiece[]> {
  const offered = offerOf(recording);
  const planned: PlannedPiece[] = [];
  for (const piece of await piecesOf(request, recording)) {
    const wanted: Wanted = {
      ...piece,
      videoIds: recording.videoId === request.videoId ? [request.videoId] : [recording.videoId, request.videoId],
      onlyFormat: explicitFormat(request) && offered.format,
      listedOn: isWhole(piece.part) ? listedPlaceOf(request) : undefined,
      file: piece.restored?.file,
      copy: piece.restored?.copy,
      songs: songsOf(request, recording),
      lengths: [offered.seconds],
    };
    planned.push({ ...piece, wanted, plan: await plan(request.library, wanted, offered) });
  }
  return request.onlyUpgrades ? planned.filter((piece) => piece.plan.action !== 'save') : planned;
}

/** What remains of a piece once the non-music is out. Undefined when nothing is cut. */
export async function keptOf(
  piece: PlannedPiece,
  request: SaveRequest,
  recording: Recording,
): Promise<TimeRange[] | undefined> {
  if (piece.plan.action === 'upgrade') return piece.plan.kept;
  if (piece.restored) return parseRanges(piece.restored.kept ?? '');
  const isClip = !piece.chapter && !isEverything([piece.range]);
  const wantsCuts = request.options.cutNonMusic ?? request.settings.cutNonMusic;
  if (!wantsCuts || isClip || recording.videoId !== request.videoId) return undefined;
  return musicIn(piece.range, recording.facts, recording.audio.current.stream.seconds);
}

/** Other tools tag a track by its song, or leave the video's title and channel as they are. */
function songsOf(request: SaveRequest, { fromPlayer }: Recording): Song[] {
  return fromPlayer.title
    ? [namesOf(request, fromPlayer), { artist: fromPlayer.channel, title: fromPlayer.title }]
    : [];
}
