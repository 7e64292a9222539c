import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { TunekeepError } from '../../shared/errors';
import { warned } from '../../shared/warnings';
import type { Change } from '../library/changes/step';
import { savedTrackOf } from '../library/saved-track';
import { TrackSearch } from '../library/search';
import { readTrack } from '../library/track';
import { reveal } from '../system/file-manager';
import { readSettings } from '../system/settings';
import type { Handlers } from './connection';
import { musicLibrary } from './queue-handlers';

type LibraryRequest = 'search-library' | 'start-afresh' | 'scan-library' | 'correct-tracks' | 'retag' | 'reveal-track';

/** What the library page asks. */
export function libraryHandlers(): Pick<Handlers, LibraryRequest> {
  const search = new TrackSearch();
  return {
    'search-library': async (query) => {
      await musicLibrary().presence.check();
      return search.find(await musicLibrary().allTracks(false), query);
    },
    'start-afresh': async () => {
      await musicLibrary().presence.startAfresh();
      return {};
    },
    'scan-library': async () => {
      await musicLibrary().allTracks(true);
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
      const { path, warnings } = await correct(
        library,
        track.path,
        { correction, pattern: readSettings().pathPattern },
        change,
      );
      return { ...savedTrackOf({ ...(await readTrack(path)).tags, path, ours: track.ours }), ...warned(warnings) };
    },
    'reveal-track': async ({ path }) => {
      const isTrack = (await musicLibrary().allTracks(false)).some((track) => track.path === path);
      if (!isTrack || !existsSync(path)) throw new TunekeepError('file.missing');
      await reveal(path);
      return {};
    },
  };
}
