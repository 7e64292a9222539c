import { ensureImage } from '../audio/ffmpeg/docker';
import { locateFfmpeg } from '../audio/ffmpeg/locate';
import type { Workbench } from '../audio/ffmpeg/run';
import { SourceFile } from '../audio/source-file';
import { openWorkFolder, type WorkFolder } from '../library/folder';
import type { VideoDetails } from '../youtube/details';
import { thumbnailsOf } from '../youtube/details/thumbnail';
import type { PlayerResponse } from '../youtube/player/response';
import type { SaveRequest } from './request';
import { researchCover, researchDetails } from './research';

interface Tools {
  work: WorkFolder;
  bench: Workbench;
  source: SourceFile;
}

/** What one save keeps from route to route: its work folder, the bytes so far, the facts and the cover. */
export class Workshop {
  readonly warnings = new Set<string>();
  private readonly closed = new AbortController();
  private readonly signal: AbortSignal;
  private work: WorkFolder | undefined;
  private tools: Tools | undefined;
  private foundDetails: Promise<VideoDetails> | undefined;
  private foundCover: Promise<Buffer | undefined> | undefined;

  constructor(private readonly request: SaveRequest) {
    this.signal = AbortSignal.any([request.visit.signal, this.closed.signal]);
  }

  get bytesFetched(): number | undefined {
    return this.tools?.source.size;
  }

  readonly warn = (warning: string): void => void this.warnings.add(warning);

  details(known: VideoDetails): Promise<VideoDetails> {
    this.foundDetails ??= researchDetails(
      this.request,
      known,
      { ...this.request.visit, signal: this.signal },
      this.warn,
    );
    return this.foundDetails;
  }

  cover(bench: Workbench, { videoDetails }: PlayerResponse): Promise<Buffer | undefined> {
    const { videoId } = this.request;
    this.foundCover ??= researchCover(
      videoId,
      thumbnailsOf(videoId, videoDetails?.thumbnail, this.signal),
      bench,
      this.signal,
      this.warn,
    );
    return this.foundCover;
  }

  async open(): Promise<Tools> {
    if (this.tools) return this.tools;
    const { settings, library, visit } = this.request;
    const ffmpeg = await locateFfmpeg(settings);
    if (ffmpeg.kind === 'docker')
      await ensureImage(ffmpeg, (fraction) => visit.onProgress({ phase: 'pulling', fraction }), this.signal);
    const work = await openWorkFolder(library.root);
    this.work = work;
    this.tools = { work, bench: { ffmpeg, folder: work.path }, source: await SourceFile.create(work.path) };
    return this.tools;
  }

  async close(): Promise<void> {
    this.closed.abort();
    await this.tools?.source.close();
    await this.work?.remove();
  }
}
