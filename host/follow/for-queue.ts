import type { ListItem } from '../../shared/tracks';
import { Library } from '../library/library';
import { removedVideos } from '../library/removal/removed-videos';
import type { Origin } from '../queue/job';
import type { Follows } from '../queue/parts';
import { wallClock } from '../system/clock';
import { readSettings } from '../system/settings';
import { followAgain } from './follows';
import { followsIn, openFollowIn } from './in-library';
import { Outcomes } from './outcomes';
import { passesRules } from './rules';
import { followFiles } from './store';

/** Followed lists, as the queue sees them. */
export function followsForQueue(): Follows {
  const outcomes = new Map<string, Outcomes>();
  return {
    async *check(link, context, check) {
      const [{ checkFollow }, { followTarget }, { readList }] = await Promise.all([
        import('./check'),
        import('./survey'),
        import('../youtube/lists'),
      ]);
      const target = followTarget(link);
      const store = await openFollowIn(check.library, link, check);
      const list = { kind: target.kind, pages: readList(target, context), signal: context.signal };
      const removed = removedVideos(check.library.presence.lastId);
      yield* checkFollow(link, { ...check, ...list, store, removed, clock: wallClock });
    },
    start: followAgain,
    filterFor,
    noteOutcome({ link, folder = readSettings().folder }, results) {
      const { root, presence } = Library.at(folder);
      const id = presence.lastId;
      if (!id) return;
      // Without a check before it, a run is one that an earlier release left in the queue.
      if (!outcomes.has(id)) outcomes.set(id, new Outcomes(followsIn(root, id, true)));
      outcomes.get(id)?.note(link, results);
    },
    async writeOutcomes() {
      for (const each of outcomes.values()) await each.write();
    },
  };
}

function filterFor({
  link,
  folder = readSettings().folder,
}: Pick<Origin, 'link' | 'folder'>): (item: ListItem) => boolean {
  try {
    const follow = followFiles.read(link);
    if (!follow) return () => false;
    const unwanted = new Set([...follow.before, ...removedVideos(Library.at(folder).presence.lastId)]);
    return (item) => !unwanted.has(item.videoId) && passesRules(item, follow.rules);
  } catch {
    // The damage is reported by the next check. What was found before it is still wanted.
    return () => true;
  }
}
