import { DownloadFile } from '../audio/download-file';
import { readyFfmpeg } from '../audio/ffmpeg/locate';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { openWorkFolder, type WorkFolder } from '../library/folder';
import type { SaveRequest } from './request';

/** What one save uses and must give back: its work folder, its download and its ffmpeg. Each is opened on first use. */
export class Workspace {
  /** Also ends the lookups that are still under way when the save is over. */
  readonly signal: AbortSignal;
  private readonly closed = new AbortController();
  private openedFolder: Promise<WorkFolder> | undefined;
  private openedDownload: Promise<DownloadFile> | undefined;
  private setup: Promise<FfmpegSetup> | undefined;

  constructor(private readonly request: Pick<SaveRequest, 'library' | 'settings' | 'context'>) {
    this.signal = AbortSignal.any([request.context.signal, this.closed.signal]);
  }

  async folder(): Promise<WorkFolder> {
    this.signal.throwIfAborted();
    const { root, presence } = this.request.library;
    this.openedFolder ??= presence.check().then(() => openWorkFolder(root));
    return this.openedFolder;
  }

  download(): Promise<DownloadFile> {
    this.openedDownload ??= this.folder().then(({ path }) => DownloadFile.create(path));
    return this.openedDownload;
  }

  readonly ffmpeg = (): Promise<FfmpegSetup> => {
    this.setup ??= this.prepareFfmpeg();
    return this.setup;
  };

  async close(): Promise<void> {
    this.closed.abort();
    await (await this.openedDownload?.catch(() => undefined))?.close();
    await (await this.openedFolder?.catch(() => undefined))?.remove();
  }

  private async prepareFfmpeg(): Promise<FfmpegSetup> {
    const { settings, context } = this.request;
    const onPull = (fraction: number): void => context.onProgress({ phase: 'pulling', fraction });
    const ffmpeg = await readyFfmpeg(settings, onPull, this.signal);
    return { ffmpeg, folder: (await this.folder()).path };
  }
}
