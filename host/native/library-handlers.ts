import { existsSync } from 'node:fs';
import { problemOf, TunekeepError } from '../../shared/errors';
import type { Corrected } from '../../shared/protocol/library';
import { correct } from '../library/correct';
import { TrackSearch } from '../library/search';
import { explainDiskError } from '../system/disk-errors';
import { reveal } from '../system/file-manager';
import { readSettings } from '../system/settings';
import type { Handlers } from './connection';
import { musicLibrary } from './queue-handlers';

type LibraryRequest = 'search-library' | 'start-afresh' | 'scan-library' | 'correct-tracks' | 'reveal-track';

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
    'correct-tracks': async ({ paths, correction }) => {
      const failures: Corrected['failures'] = [];
      for (const path of new Set(paths)) {
        await correct(musicLibrary(), path, correction, readSettings().pathPattern).catch((error) =>
          failures.push({ path, problem: problemOf(explainDiskError(error)) }),
        );
      }
      return { failures };
    },
    'reveal-track': async ({ path }) => {
      const isTrack = (await musicLibrary().allTracks(false)).some((track) => track.path === path);
      if (!isTrack || !existsSync(path)) throw new TunekeepError('file.missing');
      await reveal(path);
      return {};
    },
  };
}
