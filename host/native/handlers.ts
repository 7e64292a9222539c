import { TunekeepError } from '../../shared/errors';
import { VERSION } from '../../shared/identity';
import { linkTo } from '../../shared/links';
import { isWhole } from '../../shared/part';
import type { AskBrowser } from '../../shared/protocol/questions';
import { shownSettings } from '../../shared/settings';
import { localChecks } from '../doctor/local-checks';
import { followAgain } from '../follow/follows';
import { prepareFolder } from '../library/prepare-folder';
import { contextFor } from '../queue/context';
import type { Queue } from '../queue/queue';
import { listFolders } from '../system/file-manager';
import { releasePage } from '../system/release/page';
import { changeSettings, readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import type { Handlers } from './connection';
import { followHandlers } from './follow-handlers';
import { libraryHandlers } from './library-handlers';
import { musicLibrary, queueHandlers } from './queue-handlers';
import { tidyHandlers } from './tidy-handlers';

const EXPORT_PAGE_CHARACTERS = 150_000;

/** What each request does. Whatever talks to YouTube is loaded on first use. */
export function handlersFor(queue: Queue, browser: AskBrowser): Handlers {
  // What a request asks of YouTube follows one click of the user's.
  const context = (): YouTubeContext => ({
    ...contextFor(readSettings(), browser, new AbortController().signal),
    mayUseSignedInTab: true,
  });
  let exported = '';

  return {
    ...queueHandlers(queue),
    ...followHandlers(queue, context),
    ...tidyHandlers(browser),
    ...libraryHandlers(),
    hello: () => ({ version: VERSION }),
    format: () => ({ format: readSettings().format }),
    status: async () => ({
      version: VERSION,
      settings: shownSettings(readSettings()),
      checks: await localChecks(readSettings()),
    }),
    warm: async () => {
      await (await import('../save/warm-up')).warmUp(readSettings());
      return {};
    },
    preview: async ({ videoId }) => {
      const { previewVideo } = await import('../save/preview');
      return previewVideo(videoId, musicLibrary(), readSettings(), context());
    },

    'upgrade-library': async () => {
      const ids = new Set(
        (await musicLibrary().ourTracks()).flatMap(({ ours }) => (ours && isWhole(ours.part) ? [ours.videoId] : [])),
      );
      const sources = [...ids].map((id) => ({ link: linkTo({ kind: 'video', id }) }));
      if (sources.length) queue.add(sources, { title: 'Quality upgrade', asksFirst: true });
      return { tracks: sources.length };
    },
    'change-settings': (change) => changeSettings(change, prepareFolder),
    'browse-folders': ({ path }) => listFolders(path),
    'import-selection': async ({ base64 }) => {
      const { sources, follows } = (await import('../selection/parse')).parseSelection(Buffer.from(base64, 'base64'));
      if (sources.length + follows.length === 0) throw new TunekeepError('selection.empty');
      for (const exported of follows) await followAgain(exported);
      return { runId: queue.add(sources, { title: 'Imported selection', asksFirst: true }).id };
    },
    'export-selection': async ({ offset }) => {
      if (offset === 0) exported = await (await import('../selection/export')).exportSelection(musicLibrary());
      // Whole lines, so that no character is cut in two.
      const end = exported.indexOf('\n', offset + EXPORT_PAGE_CHARACTERS) + 1 || exported.length;
      return { text: exported.slice(offset, end), more: end < exported.length };
    },
    'get-yt-dlp': async () => ({ version: await (await import('../youtube/yt-dlp/own-copy')).fetchOwnCopy() }),
    'newer-release': async () => {
      await releasePage.look();
      return { newer: releasePage.newer };
    },
    doctor: async ({ openVideoId }) =>
      (await import('../doctor/diagnose')).diagnose(readSettings(), context(), { openVideoId }),
  };
}
