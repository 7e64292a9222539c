import { damagedSource, follow, followView, sourceOf, unfollow, wouldSave } from '../follow/follows';
import { dueFollows } from '../follow/schedule';
import { readFollows } from '../follow/store';
import { historyRuns } from '../queue/history';
import type { Queue } from '../queue/queue';
import type { Run } from '../queue/run';
import { readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import type { Handlers } from './connection';

const PREVIEW_TITLES = 50;

export function followHandlers(queue: Queue, context: () => YouTubeContext) {
  const checksOf = (link: string): Run[] =>
    queue.runs.filter(({ origins: [origin] }) => origin?.isFollow && origin.link === link);

  const checkFollows = (link?: string): { nextCheckAt?: number } => {
    const { follows, damaged } = readFollows();
    const { due, nextCheckAt } = dueFollows(follows, { now: Date.now(), hours: readSettings().followHours, link });
    for (const each of due) if (checksOf(each.link).length === 0) queue.add([sourceOf(each)], { title: each.title });
    // A failed run tells the user, once for as long as the history keeps it.
    for (const source of damaged.map(damagedSource)) {
      const isTold = [...queue.runs, ...historyRuns()].some(({ origins: [first] }) => first?.link === source.link);
      if (!isTold) queue.add([source]);
    }
    return { nextCheckAt };
  };

  return {
    follow: async ({ link, rules }) => {
      const followed = await follow(link, rules, context());
      queue.applyRulesOf(followed.link);
      checkFollows();
      return followView(followed);
    },
    unfollow: async ({ link }) => {
      for (const { id } of checksOf((await unfollow(link)).link)) queue.cancel(id);
      return {};
    },
    'preview-follow': async ({ link, rules = {} }) => {
      const items = await wouldSave(link, rules, context());
      return { total: items.length, titles: items.slice(0, PREVIEW_TITLES).map(({ title }) => title) };
    },
    'check-follows': ({ link }) => checkFollows(link),
  } satisfies Partial<Handlers>;
}
