import { setTimeout as sleep } from 'node:timers/promises';
import type { CopyWish } from '../../shared/protocol/transfers';
import { makeFoldersRelative } from '../follow/relative-folders';
import { titleOf } from '../library/browse/rows';
import { prepareFolder } from '../library/prepare-folder';
import type { Queue } from '../queue/queue';
import { readSettings } from '../system/settings';
import type { Handlers } from './connection';
import { musicLibrary } from './queue-handlers';
import { Transfer } from './transfer';

const LOOK_AGAIN_MS = 200;

async function copy(wish: CopyWish, transfer: Transfer): Promise<void> {
  const { copyToDevice } = await import('../device/copy');
  const { view, stopping } = transfer;
  await copyToDevice(musicLibrary(), wish, {
    settings: readSettings(),
    signal: stopping.signal,
    onPlan: ({ outlook }) => {
      view.of = outlook.toCopy;
    },
    onTrack: ({ track, isCurrent }, failure) => {
      if (!isCurrent) view.done++;
      if (failure) transfer.noteFailure(titleOf(track).slice(0, 300), failure);
    },
  });
}

/** The queue stands still meanwhile, or a save would land in the old folder. */
async function move(folder: string, queue: Queue, transfer: Transfer): Promise<void> {
  const { moveMusic } = await import('../library/moving/move-music');
  const { signal } = transfer.stopping;
  const isSaving = (): boolean =>
    queue.runs.some(({ jobs }) => [...jobs.values()].some(({ state }) => state === 'working'));
  queue.holdBack(true);
  try {
    while (isSaving()) await sleep(LOOK_AGAIN_MS, undefined, { signal });
    await makeFoldersRelative(musicLibrary().root);
    await moveMusic(musicLibrary(), folder, {
      signal,
      onProgress: (done, of) => Object.assign(transfer.view, { done, of }),
      onFailure: (name, problem) => transfer.noteFailure(name, problem),
    });
  } finally {
    queue.holdBack(false);
  }
}

export function transferHandlers(queue: Queue) {
  return {
    drives: async () => ({ drives: await (await import('../device/drives')).pluggedDrives() }),
    'plan-copy': async (wish) => (await (await import('../device/copy')).previewCopy(musicLibrary(), wish)).outlook,
    'start-copy': (wish) => {
      Transfer.start('copy', wish.folder, (transfer) => copy(wish, transfer));
      return {};
    },
    'plan-move': async ({ folder }) => {
      const { planMusicMove } = await import('../library/moving/plan');
      const { tracks, bytes } = await planMusicMove(musicLibrary(), await prepareFolder(folder));
      return { tracks: tracks.length, bytes };
    },
    'start-move': ({ folder }) => {
      Transfer.start('move', folder, (transfer) => move(folder, queue, transfer));
      return {};
    },
    transfer: () => ({ transfer: Transfer.last?.view }),
    'stop-transfer': async () => {
      Transfer.last?.stopping.abort();
      await Transfer.last?.ended;
      return {};
    },
  } satisfies Partial<Handlers>;
}
