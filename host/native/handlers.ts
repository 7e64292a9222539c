import { VERSION } from '../../shared/identity';
import type { AskBrowser } from '../../shared/protocol/questions';
import { shownSettings } from '../../shared/settings';
import { localChecks } from '../doctor/local-checks';
import { prepareFolder } from '../library/prepare-folder';
import { contextFor } from '../queue/context';
import type { Queue } from '../queue/queue';
import { listFolders } from '../system/file-manager';
import { releasePage } from '../system/release/page';
import { changeSettings, readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import { browseHandlers } from './browse-handlers';
import type { Handlers } from './connection';
import { followHandlers } from './follow-handlers';
import { libraryHandlers } from './library-handlers';
import { listHandlers } from './list-handlers';
import { musicLibrary, queueHandlers } from './queue-handlers';
import { searchHandlers } from './search-handlers';
import { selectionHandlers } from './selection-handlers';
import { tidyHandlers } from './tidy-handlers';
import { transferHandlers } from './transfer-handlers';

/** What each request does. Whatever talks to YouTube is loaded on first use. */
export function handlersFor(queue: Queue, browser: AskBrowser): Handlers {
  // What a request asks of YouTube follows one click of the user's.
  const context = (): YouTubeContext => ({
    ...contextFor(readSettings(), browser, new AbortController().signal),
    mayUseSignedInTab: true,
  });

  return {
    ...queueHandlers(queue),
    ...listHandlers(queue, context),
    ...followHandlers(queue, context),
    ...tidyHandlers(browser),
    ...browseHandlers(queue, context),
    ...libraryHandlers(),
    ...transferHandlers(queue),
    ...selectionHandlers(queue),
    ...searchHandlers(queue),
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

    'change-settings': (change) => changeSettings(change, prepareFolder),
    'browse-folders': ({ path }) => listFolders(path),
    'get-yt-dlp': async () => ({ version: await (await import('../youtube/yt-dlp/own-copy')).fetchOwnCopy() }),
    'newer-release': async () => {
      await releasePage.look();
      return { newer: releasePage.newer };
    },
    doctor: async ({ openVideoId }) =>
      (await import('../doctor/diagnose')).diagnose(readSettings(), context(), { openVideoId }),
  };
}
