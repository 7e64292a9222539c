import type { ListItem } from '../../shared/tracks';
import type { Follows } from '../queue/parts';
import { wallClock } from '../system/clock';
import { Outcomes } from './outcomes';
import { passesRules } from './rules';
import { type FollowStore, followFiles } from './store';

/** Followed lists, as the queue sees them. */
export function followsForQueue(store: FollowStore = followFiles): Follows {
  const outcomes = new Outcomes(store);
  return {
    async *check(link, context, check) {
      const [{ checkFollow }, { followTarget }, { readList }] = await Promise.all([
        import('./check'),
        import('./survey'),
        import('../youtube/lists'),
      ]);
      const target = followTarget(link);
      const list = { kind: target.kind, pages: readList(target, context), signal: context.signal };
      yield* checkFollow(link, { ...check, ...list, store, clock: wallClock });
    },
    filterFor: (link) => filterFor(link, store),
    noteOutcome: (link, results) => outcomes.note(link, results),
    writeOutcomes: () => outcomes.write(),
  };
}

function filterFor(link: string, store: FollowStore): (item: ListItem) => boolean {
  try {
    const follow = store.read(link);
    if (!follow) return () => false;
    const before = new Set(follow.before);
    return (item) => !before.has(item.videoId) && passesRules(item, follow.rules);
  } catch {
    // The damage is reported by the next check. What was found before it is still wanted.
    return () => true;
  }
}
