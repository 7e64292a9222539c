import { randomUUID } from 'node:crypto';
import { TunekeepError } from '../../shared/errors';
import { matcherFor, searchForm } from '../../shared/search';
import { warned } from '../../shared/warnings';
import type { Change } from '../library/changes/step';
import { sweepBin } from '../library/removal/bin';
import { savedTrackOf } from '../library/saved-track';
import { readTrack } from '../library/track';
import { readSettings } from '../system/settings';
import type { Handlers } from './connection';
import { musicLibrary } from './queue-handlers';

/** What the Library changes. */
export function libraryHandlers() {
  return {
    'start-afresh': async () => {
      await musicLibrary().presence.startAfresh();
      return {};
    },
    'scan-library': async () => {
      await musicLibrary().allTracks(true);
      await sweepBin(musicLibrary(), Date.now());
      return {};
    },
    'correct-tracks': async ({ paths, correction, changeId }) => {
      const { correctAll } = await import('../library/correct');
      return correctAll(musicLibrary(), paths, { correction, pattern: readSettings().pathPattern }, changeId);
    },
    retag: async ({ videoId, ...correction }) => {
      const library = musicLibrary();
      await library.presence.check();
      const track = await library.find(videoId);
      if (!track) throw new TunekeepError('file.missing');
      const { correct } = await import('../library/correct');
      const change: Change = { id: randomUUID(), kind: 'correction' };
      const { path, step, warnings } = await correct(
        library,
        track.path,
        { correction, pattern: readSettings().pathPattern },
        change,
      );
      const saved = savedTrackOf({ ...(await readTrack(path)).tags, path, ours: track.ours });
      return { ...saved, changeId: step && change.id, ...warned(warnings) };
    },
    'remove-tracks': async ({ paths, changeId }) =>
      (await import('../library/removal/remove')).removeAll(musicLibrary(), paths, changeId),
    'search-removed': async ({ text, offset, limit }) => {
      const { removedTracks } = await import('../library/removal/removed-tracks');
      const matches = matcherFor(text);
      const found = (await removedTracks(musicLibrary())).filter(({ artist, title }) =>
        matches(searchForm(`${artist} ${title}`)),
      );
      return { total: found.length, rows: found.slice(offset, offset + limit) };
    },
    'delete-removed': async () => {
      await (await import('../library/removal/removed-tracks')).emptyBin(musicLibrary());
      return {};
    },
    undo: async (query) =>
      (await import('../library/changes/undo-some')).undoSome(musicLibrary(), query, readSettings().pathPattern),
  } satisfies Partial<Handlers>;
}
