import { setTimeout as sleep } from 'node:timers/promises';
import type { CopyWish } from '../../shared/protocol/transfers';
import { sourceOf } from '../follow/follows';
import { makeFoldersRelative } from '../follow/relative-folders';
import { readFollows } from '../follow/store';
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

/** The queue stands still meanwhile, or a save would land in the old folder. A followed list's run names it, so it starts anew. */
async function move(folder: string, queue: Queue, transfer: Transfer): Promise<void> {
  const { moveMusic } = await import('../library/moving/move-music');
  const { signal } = transfer.stopping;
  const isSaving = (): boolean =>
    queue.runs.some(({ isDone, jobs }) => isDone || [...jobs.values()].some(({ state }) => state === 'working'));
  queue.holdBack(true);
  const stopped = cancelChecks(queue);
  try {
    while (isSaving()) await sleep(LOOK_AGAIN_MS, undefined, { signal });
    await makeFoldersRelative(musicLibrary().root);
    await moveMusic(musicLibrary(), folder, {
      signal,
      onProgress: (done, of) => Object.assign(transfer.view, { done, of }),
      onFailure: (name, problem) => transfer.noteFailure(name, problem),
    });
  } finally {
    const links = new Set([...stopped, ...cancelChecks(queue)]);
    queue.holdBack(false);
    for (const each of readFollows().follows)
      if (links.has(each.link)) queue.add([sourceOf(each)], { title: each.title });
  }
}

/** Returns the links of the followed lists whose runs it has cancelled. */
function cancelChecks(queue: Queue): string[] {
  return queue.runs.flatMap(({ id, origins: [origin] }) => {
    if (!origin?.isFollow) return [];
    queue.cancel(id);
    return origin.link;
  });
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
