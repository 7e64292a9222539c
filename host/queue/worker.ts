import { availableParallelism } from 'node:os';
import { hasCode, problemOf } from '../../shared/errors';
import { findTarget, type ListTarget } from '../../shared/links';
import type { AskBrowser } from '../../shared/protocol/questions';
import type { Settings } from '../../shared/settings';
import type { Progress, TrackResult } from '../../shared/tracks';
import { locateFfmpeg } from '../audio/ffmpeg/locate';
import { checkFolder } from '../library/folder';
import { Library } from '../library/library';
import { writePlaylistFile } from '../library/playlist-file';
import { settleFromList } from '../save/from-list';
import type { SaveRequest } from '../save/request';
import type { Blocked } from '../system/blocked';
import { explainDiskError } from '../system/disk-errors';
import { readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import type { ListPage } from '../youtube/lists';
import { waitForPlayerRequest } from './budget';
import type { Job, Origin, Run } from './run';

const WITHOUT_LIST = 'Its list could not be opened, so only this video is saved.';

export interface WorkerOptions {
  browser?: AskBrowser;
  dryRun?: boolean;
}

export interface Control {
  signal: AbortSignal;
  onChange(): void;
}

export function contextFor(
  settings: Settings,
  browser: AskBrowser | undefined,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void = () => undefined,
): YouTubeContext {
  return { settings, browser, signal, onProgress, beforePlayerRequest: () => waitForPlayerRequest(onProgress, signal) };
}

export function failure(videoId: string | null, error: unknown): TrackResult {
  return { videoId, status: 'failed', error: problemOf(explainDiskError(error)) };
}

/** Does the work that the queue schedules. The heavy modules load only when YouTube must be asked. */
export class Worker {
  /** Once YouTube has refused a command that cannot wait, its other videos fail alike without asking again. */
  refusal: Blocked | undefined;
  private saving = 0;

  constructor(private readonly options: WorkerOptions) {}

  /** The job's outcome, if it can be had without spending a request: saved already, gone, or nowhere to put it. */
  async settle(job: Job): Promise<TrackResult | undefined> {
    try {
      const request = this.requestFor(job, { signal: new AbortController().signal, onChange: () => undefined });
      const settled = await settleFromList(request);
      if (!settled && this.refusal) throw this.refusal;
      if (settled || request.dryRun) return settled;
      void import('../save/save-video');
      const needsFfmpeg = (request.options.format ?? request.settings.format) === 'mp3';
      await Promise.all([checkFolder(request.library.root), needsFfmpeg && locateFfmpeg(request.settings)]);
      return undefined;
    } catch (error) {
      return failure(job.videoId, error);
    }
  }

  async save(job: Job, control: Control): Promise<TrackResult[]> {
    this.saving++;
    try {
      const { saveVideo } = await import('../save/save-video');
      const results = await saveVideo(this.requestFor(job, control));
      if (job.item?.isWithoutList) for (const { warnings } of results) warnings?.push(WITHOUT_LIST);
      return results;
    } finally {
      this.saving--;
    }
  }

  /** The pages of an origin's list; for a followed one, only what is new on them. */
  async *list(
    { target, link, isFollow, folder, options }: Origin,
    signal: AbortSignal,
  ): AsyncGenerator<ListPage & { order?: string[] }> {
    if (!target || target.kind === 'video') return;
    const settings = readSettings();
    const context = contextFor(settings, this.options.browser, signal);
    const check = {
      dryRun: this.options.dryRun,
      upgrade: options?.upgrade,
      library: Library.at(folder ?? settings.folder),
    };
    if (isFollow) yield* (await import('../follow/check')).checkFollow(link, context, check);
    else yield* readListOrVideo(link, target, context);
  }

  async writePlaylists(run: Run): Promise<void> {
    if (this.options.dryRun) return;
    for (const { index, target, order, title = '', problem, folder } of run.origins) {
      if (target?.kind !== 'playlist' || !order) continue;
      const library = Library.at(folder ?? readSettings().folder);
      const tracks = [];
      for (const videoId of order) {
        const results = run.jobs.get(`${index}:${videoId}`)?.results ?? [];
        const files = results.flatMap(({ path, artist = '', title = '' }) => (path ? [{ path, artist, title }] : []));
        const ours = files.length > 1 ? undefined : await library.find(videoId);
        tracks.push(...(ours ? [ours] : files));
      }
      if (tracks.length) await writePlaylistFile(library.root, { id: target.id, title, isComplete: !problem, tracks });
    }
  }

  private requestFor(job: Job, { signal, onChange }: Control): SaveRequest {
    const { origin } = job;
    const settings = readSettings();
    const item = job.item?.isWithoutList ? undefined : job.item;
    const isOneOfMany = Boolean(item || origin.line);
    const onProgress = (progress: Progress): void => {
      job.progress = progress;
      onChange();
    };
    return {
      videoId: job.videoId as string,
      item,
      isOneOfMany,
      options: origin.options ?? {},
      library: Library.at(origin.folder ?? settings.folder),
      subfolders: origin.subfolders ?? [],
      settings,
      dryRun: Boolean(this.options.dryRun),
      context: { ...contextFor(settings, this.options.browser, signal, onProgress), isOneOfMany },
      freeCores: () => Math.max(1, Math.floor(availableParallelism() / this.saving)),
      onTitle: (title) => {
        job.title ||= title;
      },
    };
  }
}

/** Links copied from "Watch later" or "Liked videos" name a list that only the account can open. */
async function* readListOrVideo(
  link: string,
  target: ListTarget,
  context: YouTubeContext,
): AsyncGenerator<ListPage & { order?: string[] }> {
  try {
    yield* (await import('../youtube/lists')).readList(target, context);
  } catch (error) {
    const video = findTarget(link, true);
    if (!hasCode(error, 'list.unavailable') || video?.kind !== 'video') throw error;
    yield { items: [{ videoId: video.id, title: '', isWithoutList: true }], order: [] };
  }
}
