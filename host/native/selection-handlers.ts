import { TunekeepError } from '../../shared/errors';
import { type Warning, warned } from '../../shared/warnings';
import { sourcesToFollow } from '../follow/follows';
import type { Queue } from '../queue/queue';
import type { LinkRequest } from '../queue/run-format';
import type { Handlers } from './connection';
import { followIfAllowed, musicLibrary } from './queue-handlers';

const EXPORT_PAGE_CHARACTERS = 150_000;

type SelectionRequest = 'import-selection' | 'export-selection' | 'upgrade-library';

/** The playlist that a file is. An export may hold one among other things. */
function onlyListOf(sources: LinkRequest[]): LinkRequest | undefined {
  const [first, second] = sources.filter(({ playlistId }) => playlistId);
  return second || sources.some(({ restore }) => restore) ? undefined : first;
}

/** What is asked of the library as a whole. */
export function selectionHandlers(queue: Queue): Pick<Handlers, SelectionRequest> {
  let exported: { text: string; warnings: Warning[] } = { text: '', warnings: [] };
  return {
    'import-selection': async ({ base64, fileName, askAbove }) => {
      const { parseSelection } = await import('../selection/parse');
      const {
        sources,
        follows,
        hasSeveralLists,
        warnings = [],
      } = parseSelection(Buffer.from(base64, 'base64'), fileName);
      if (sources.length + follows.length === 0) throw new TunekeepError('selection.empty');
      const run = queue.add([...sources, ...sourcesToFollow(follows)], {
        title: onlyListOf(sources)?.link ?? fileName ?? 'Imported selection',
        asksFirst: true,
        askAbove,
        choosesLists: hasSeveralLists,
      });
      await followIfAllowed(run);
      return { runId: run.id, ...warned(warnings) };
    },
    'export-selection': async ({ offset }) => {
      if (offset === 0) exported = await (await import('../selection/export')).exportSelection(musicLibrary());
      const { text, warnings } = exported;
      // Whole lines, so that no character is cut in two.
      const end = text.indexOf('\n', offset + EXPORT_PAGE_CHARACTERS) + 1 || text.length;
      return { text: text.slice(offset, end), more: end < text.length, ...warned(offset === 0 ? warnings : []) };
    },
    'upgrade-library': async () => {
      const { sources, tracks } = await (await import('../selection/upgrades')).upgradesFor(musicLibrary());
      if (sources.length) queue.add(sources, { title: 'Quality upgrade', asksFirst: true });
      return { tracks };
    },
  };
}
