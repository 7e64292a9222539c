import { DownloadFile } from '../audio/download-file';
import { ensureImage } from '../audio/ffmpeg/docker';
import { locateFfmpeg } from '../audio/ffmpeg/locate';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { openWorkFolder, type WorkFolder } from '../library/folder';
import type { VideoDetails } from '../youtube/details';
import { thumbnailsOf } from '../youtube/details/thumbnail';
import type { PlayerResponse } from '../youtube/player/response';
import type { SaveRequest } from './request';
import { researchCover, researchDetails } from './research';

interface Tools {
  work: WorkFolder;
  setup: FfmpegSetup;
  source: DownloadFile;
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
    this.signal = AbortSignal.any([request.context.signal, this.closed.signal]);
  }

  get bytesFetched(): number | undefined {
    return this.tools?.source.size;
  }

  readonly warn = (warning: string): void => void this.warnings.add(warning);

  details(known: VideoDetails): Promise<VideoDetails> {
    this.foundDetails ??= researchDetails(
      this.request,
      known,
      { ...this.request.context, signal: this.signal },
      this.warn,
    );
    return this.foundDetails;
  }

  cover(setup: FfmpegSetup, { videoDetails }: PlayerResponse): Promise<Buffer | undefined> {
    const { videoId } = this.request;
    this.foundCover ??= researchCover(
      videoId,
      thumbnailsOf(videoId, videoDetails?.thumbnail, this.signal),
      setup,
      this.signal,
      this.warn,
    );
    return this.foundCover;
  }

  async open(): Promise<Tools> {
    if (this.tools) return this.tools;
    const { settings, library, context } = this.request;
    const ffmpeg = await locateFfmpeg(settings);
    if (ffmpeg.kind === 'docker')
      await ensureImage(ffmpeg, (fraction) => context.onProgress({ phase: 'pulling', fraction }), this.signal);
    const work = await openWorkFolder(library.root);
    this.work = work;
    this.tools = { work, setup: { ffmpeg, folder: work.path }, source: await DownloadFile.create(work.path) };
    return this.tools;
  }

  async close(): Promise<void> {
    this.closed.abort();
    await this.tools?.source.close();
    await this.work?.remove();
  }
}
