import { problemOf } from '../../shared/errors';
import type { ListTarget } from '../../shared/links';
import type { ListItem } from '../../shared/tracks';
import type { FollowCheck, FoundPage } from '../queue/parts';
import type { Clock } from '../system/clock';
import type { ListPage } from '../youtube/lists';
import type { FollowInLibrary } from './in-library';
import { passesRules } from './rules';
import type { FollowStore } from './store';

export interface CheckParts extends FollowCheck {
  store: FollowStore<FollowInLibrary>;
  clock: Clock;
  kind: ListTarget['kind'];
  pages: AsyncIterable<ListPage>;
  signal: AbortSignal;
  /** The videos that the user has removed from the library. */
  removed?: string[];
}

/** Yields what is new in a followed list, page by page, and records how far it got. */
export async function* checkFollow(link: string, parts: CheckParts): AsyncGenerator<FoundPage> {
  const { store, clock, kind, pages, signal, dryRun, upgrade, library, removed = [] } = parts;
  const follow = store.read(link);
  if (!follow) return;
  const done = new Set([...follow.done, ...follow.before, ...removed]);
  const wanted = (item: ListItem): boolean =>
    !done.has(item.videoId) && !item.refusal && passesRules(item, follow.rules);
  // A channel's news is at its top. A playlist can grow anywhere, so all its pages are read.
  const stopsEarly = kind === 'channel';
  const found = new Map(stopsEarly ? follow.pending.filter(wanted).map((item) => [item.videoId, item]) : []);
  let outcome: Partial<FollowInLibrary> = {};
  try {
    yield { title: follow.title, items: [...found.values()], all: [] };
    let newest: string[] | undefined;
    for await (const page of pages) {
      const order = page.items.map(({ videoId }) => videoId);
      const items = page.items.filter(wanted);
      for (const item of items) found.set(item.videoId, item);
      const isNewAlbum = items.some(({ album }) => album);
      // A track that is dealt with comes up again only while its file is there: for an upgrade, or for a new album.
      for (const item of page.items) {
        const ours = done.has(item.videoId) && (await library.find(item.videoId))?.ours;
        if (ours && (upgrade || ours.isFallback || isNewAlbum)) items.push(item);
      }
      newest ??= order;
      yield { items, all: page.items };
      if (stopsEarly && !upgrade && !isNewAlbum && order.some((id) => follow.newest.includes(id))) break;
    }
    outcome = { newest: stopsEarly ? (newest ?? []) : [], problem: undefined };
  } catch (error) {
    outcome = { problem: signal.aborted ? undefined : problemOf(error) };
    throw error;
  } finally {
    if (!dryRun) {
      await store.change(link, (now) => {
        const settled = new Set(now?.done);
        const pending = stopsEarly ? [...found.values()].filter(({ videoId }) => !settled.has(videoId)) : [];
        return now && { ...now, ...outcome, pending, checkedAt: clock.now() };
      });
    }
  }
}
