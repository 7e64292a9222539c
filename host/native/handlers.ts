import { TunekeepError } from '../../shared/errors';
import { VERSION } from '../../shared/identity';
import { linkTo } from '../../shared/links';
import type { AskBrowser } from '../../shared/protocol/questions';
import { shownSettings } from '../../shared/settings';
import { locateFfmpeg } from '../audio/ffmpeg/locate';
import { localChecks } from '../doctor/local-checks';
import { follow, followView, sourceOf, unfollow, wouldSave } from '../follow/follows';
import { readFollows } from '../follow/store';
import { correct } from '../library/correct';
import { prepareFolder } from '../library/folder';
import type { Queue } from '../queue/queue';
import { contextFor } from '../queue/worker';
import { listFolders } from '../system/file-manager';
import { changeSettings, readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import type { Handlers } from './connection';
import { musicLibrary, queueHandlers } from './queue-handlers';

const EXPORT_PAGE_CHARACTERS = 150_000;
const PREVIEW_TITLES = 50;

/** What each request does. Whatever talks to YouTube is loaded on first use. */
export function handlersFor(queue: Queue, browser: AskBrowser): Handlers {
  const context = (): YouTubeContext => contextFor(readSettings(), browser, new AbortController().signal);
  let exported = '';

  const checkFollows = (link?: string): { nextCheckAt?: number } => {
    const interval = readSettings().followHours * 3_600_000;
    const now = Date.now();
    const times = readFollows().map((followed) => {
      const dueAt = (followed.checkedAt ?? 0) + interval;
      if (link ? followed.link !== link : dueAt > now) return Math.max(now, dueAt);
      const isUnderWay = queue.runs.some(({ origins: [origin] }) => origin?.isFollow && origin.link === followed.link);
      if (!isUnderWay) queue.add([sourceOf(followed)], { title: followed.title });
      return now + interval;
    });
    return { nextCheckAt: times.length ? Math.min(...times) : undefined };
  };

  return {
    ...queueHandlers(queue),
    hello: () => ({ version: VERSION }),
    status: async () => ({
      version: VERSION,
      settings: shownSettings(readSettings()),
      checks: await localChecks(readSettings()),
    }),
    warm: async () => {
      await Promise.allSettled([locateFfmpeg(readSettings()), import('../save/save-video')]);
      return {};
    },
    preview: async ({ videoId }) => {
      const { previewVideo } = await import('../save/preview');
      const use = { library: musicLibrary(), subfolders: [], settings: readSettings(), context: context() };
      return previewVideo({
        videoId,
        ...use,
        isOneOfMany: false,
        dryRun: true,
        freeCores: () => 1,
        onTitle: () => undefined,
      });
    },
    retag: async ({ videoId, ...correction }) => {
      const track = await musicLibrary().find(videoId);
      if (!track) throw new TunekeepError('file.missing');
      return correct(musicLibrary(), track.path, correction, readSettings().pathPattern);
    },
    'upgrade-library': async () => {
      const ids = new Set(
        (await musicLibrary().ourTracks()).flatMap(({ ours }) => (ours && !ours.part ? [ours.videoId] : [])),
      );
      const sources = [...ids].map((id) => ({ link: linkTo({ kind: 'video', id }) }));
      if (sources.length) queue.add(sources, { title: 'Quality upgrade', asksFirst: true });
      return { tracks: sources.length };
    },
    'change-settings': (change) => changeSettings(change, prepareFolder),
    'browse-folders': ({ path }) => listFolders(path),
    'import-selection': async ({ base64 }) => {
      const sources = (await import('../selection/parse')).parseSelection(Buffer.from(base64, 'base64'));
      return { runId: queue.add(sources, { title: 'Imported selection', asksFirst: true }).id };
    },
    'export-selection': async ({ offset }) => {
      if (offset === 0) exported = await (await import('../selection/export')).exportSelection(musicLibrary());
      // Whole lines, so that no character is cut in two.
      const end = exported.indexOf('\n', offset + EXPORT_PAGE_CHARACTERS) + 1 || exported.length;
      return { text: exported.slice(offset, end), more: end < exported.length };
    },
    follow: async ({ link, rules }) => {
      const followed = await follow(link, rules, context());
      checkFollows();
      return followView(followed);
    },
    unfollow: async ({ link }) => {
      const ended = await unfollow(link);
      for (const { id, origins } of queue.runs)
        if (origins[0]?.isFollow && origins[0].link === ended.link) queue.cancel(id);
      return {};
    },
    'preview-follow': async ({ link, rules = {} }) => {
      const items = await wouldSave(link, rules, context());
      return { total: items.length, titles: items.slice(0, PREVIEW_TITLES).map(({ title }) => title) };
    },
    'check-follows': ({ link }) => checkFollows(link),
    doctor: async ({ openVideoId }) =>
      (await import('../doctor/diagnose')).diagnose(readSettings(), context(), { openVideoId }),
  };
}
