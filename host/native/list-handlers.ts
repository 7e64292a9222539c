import { findTarget, linkTo, parseLink } from '../../shared/links';
import type { ListSize } from '../../shared/protocol/views';
import { Cache } from '../metadata/lookup/cache';
import type { Queue } from '../queue/queue';
import { runView } from '../queue/views';
import type { YouTubeContext } from '../youtube/context';
import type { Handlers } from './connection';

const KEPT_SIZES = 50;

/** What is told of a list before the user has asked to save it. */
export function listHandlers(queue: Queue, context: () => YouTubeContext): Pick<Handlers, 'list-size' | 'list-run'> {
  const sizes = new Cache<ListSize>(KEPT_SIZES);
  return {
    'list-size': async ({ link }) => {
      const target = parseLink(link);
      // While YouTube holds us back, a label is not worth a request.
      if (target.kind === 'video' || queue.pause.activeHold) return {};
      const { sizeOfList } = await import('../youtube/lists/size');
      return sizes.get(linkTo(target), context().signal, () => sizeOfList(target, context()));
    },
    'list-run': ({ link }) => {
      const target = JSON.stringify(findTarget(link) ?? null);
      const run = queue.runs.findLast(
        ({ origins: [first, second] }) => !second && !first?.isFollow && JSON.stringify(first?.target) === target,
      );
      return { run: run && runView(run) };
    },
  };
}
