import type { TrackResult } from '../../shared/tracks';
import { commit } from '../library/commit';
import { describe } from './describe';
import { assertValidClip } from './pieces';
import { type PlannedPiece, planPieces } from './planning';
import { downloadAndProduce, type ProducedFile } from './produce';
import { openRecording, type Recording } from './recording';
import type { SaveRequest } from './request';
import { committedResult } from './results';
import { tag } from './tag';
import { resultAfterFailure, resultWithoutDownload } from './unsaved';
import { Workspace } from './workspace';

/** Saves one video, for the button, lists and the command line alike. One result for each file. */
export async function saveVideo(request: SaveRequest): Promise<TrackResult[]> {
  assertValidClip(request.options);
  const workspace = new Workspace(request);
  try {
    const recording = await openRecording(request, workspace.signal);
    const pieces = await planPieces(request, recording);
    const needed = request.dryRun ? [] : pieces.filter(({ plan }) => plan.action !== 'skip');
    const saved = needed.length ? await savePieces(needed, request, recording, workspace) : [];
    return await Promise.all(
      pieces.map((piece) => saved[needed.indexOf(piece)] ?? resultWithoutDownload(piece, request, recording)),
    );
  } catch (error) {
    return [await resultAfterFailure(error, request)];
  } finally {
    await workspace.close();
  }
}

/** download -> produce -> tag -> commit. The lookups run beside the first two. */
async function savePieces(
  pieces: PlannedPiece[],
  request: SaveRequest,
  recording: Recording,
  workspace: Workspace,
): Promise<TrackResult[]> {
  const describing = Promise.all(pieces.map((piece) => describe(piece, request, recording)));
  const lookups = Promise.all([describing, recording.facts.cover(workspace.ffmpeg)]);
  // A failure among them is met below, once the download has let go of its files.
  lookups.catch(() => undefined);

  const files = await downloadAndProduce(pieces, request, recording, workspace);
  const [described, cover] = await lookups;

  const tools = {
    work: await workspace.folder(),
    ffmpeg: workspace.ffmpeg,
    signal: workspace.signal,
    change: request.change,
    pattern: request.settings.pathPattern,
  };
  const { size } = await workspace.download();
  const results: TrackResult[] = [];
  for (const [index, piece] of described.entries()) {
    const draft = await tag(piece, files[index] as ProducedFile, cover, request, recording);
    const committed = await commit(request.library, draft, tools);
    results.push(committedResult(committed, piece, request, recording, size));
  }
  return results;
}
