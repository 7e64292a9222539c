import path from 'node:path';
import { formatNamed } from '../formats';
import { DamagedSource, type Output, type ProducedAudio } from '../formats/audio-format';
import { allOrNone } from '../system/tasks';
import { BadStream } from '../youtube/context';
import { keptOf, type PlannedPiece } from './planning';
import { ProgressMeter } from './progress-meter';
import { offerOf, type Recording } from './recording';
import type { SaveRequest } from './request';
import type { Workspace } from './workspace';

export type ProducedFile = ProducedAudio & { file: string };

/** Downloads the audio, by another route if need be, and makes an untagged file of each piece as it arrives. */
export function downloadAndProduce(
  pieces: PlannedPiece[],
  request: SaveRequest,
  recording: Recording,
  workspace: Workspace,
): Promise<ProducedFile[]> {
  const { audio } = recording;
  return audio.withRetries(async ({ stream, resumeKey }) => {
    const source = await workspace.download();
    await source.startOrResume(resumeKey);
    const meter = new ProgressMeter(source, stream.bytes, request.context.onProgress);
    // A clip needs no bytes past its end.
    const hasEnough = new AbortController();

    const download = (stop: AbortSignal): Promise<void> =>
      source
        .fill(audio.bytes(source.size, AbortSignal.any([stop, hasEnough.signal])), () => meter.report())
        .catch((error) => (hasEnough.signal.aborted ? undefined : Promise.reject(error)));

    const produce = async (stop: AbortSignal): Promise<ProducedFile[]> => {
      const format = await formatNamed(offerOf(recording).format);
      const outputs = await outputsFor(pieces, request, recording, path.dirname(source.file));
      const tools = {
        ffmpeg: workspace.ffmpeg,
        cores: request.freeCores(),
        onProgress: (done: number) => meter.report(done),
      };
      const produced = await format.produce(
        { source, stream, outputs, quality: request.settings.quality, ...tools },
        stop,
      );
      if (outputs.at(-1)?.kept.at(-1)?.to) hasEnough.abort();
      return produced.map((made, index) => ({ ...made, file: outputs[index]?.file as string }));
    };

    const [, files] = await allOrNone(workspace.signal, [download, produce]).catch((error) => {
      throw error instanceof DamagedSource ? new BadStream(`It is damaged: ${error.message}`) : error;
    });
    return files;
  });
}

function outputsFor(
  pieces: PlannedPiece[],
  request: SaveRequest,
  recording: Recording,
  folder: string,
): Promise<Output[]> {
  return Promise.all(
    pieces.map(async (piece, index) => {
      const kept = await keptOf(piece, request, recording);
      return { file: path.join(folder, `${index}.part`), kept: kept ?? [piece.range], hasCuts: Boolean(kept) };
    }),
  );
}
