import { problemOf, TunekeepError } from '../../shared/errors';
import { type ListTarget, linkTo, parseLink } from '../../shared/links';
import type { FollowRules, ListItem } from '../../shared/tracks';
import type { Library } from '../library/library';
import type { YouTubeContext } from '../youtube/context';
import { type ListPage, readList } from '../youtube/lists';
import { passesRules } from './rules';
import { changeFollow, type Follow, readFollow } from './store';

export function followTarget(link: string): ListTarget {
  const target = parseLink(link);
  if (target.kind === 'video' || target.kind === 'mix')
    throw new TunekeepError('link.invalid', 'Only a playlist or a channel can be followed');
  return target;
}

/** Yields what is new in a followed list, page by page, and records how far it got. */
export async function* checkFollow(
  link: string,
  context: YouTubeContext,
  { dryRun, upgrade, library }: { dryRun?: boolean; upgrade?: boolean; library: Library },
): AsyncGenerator<ListPage & { order: string[] }> {
  const follow = readFollow(link);
  if (!follow) return;
  const target = followTarget(link);
  const done = new Set([...follow.done, ...follow.before]);
  const wanted = (item: ListItem): boolean =>
    !done.has(item.videoId) && !item.refusal && passesRules(item, follow.rules);
  // A channel's news is at its top. A playlist can grow anywhere, so all its pages are read.
  const stopsEarly = target.kind === 'channel';
  const found = new Map(stopsEarly ? follow.pending.filter(wanted).map((item) => [item.videoId, item]) : []);
  let outcome: Partial<Follow> = {};
  try {
    yield { title: follow.title, items: [...found.values()], order: [] };
    let newest: string[] | undefined;
    for await (const page of readList(target, context)) {
      const order = page.items.map(({ videoId }) => videoId);
      const items = page.items.filter(wanted);
      for (const item of items) found.set(item.videoId, item);
      // A track that is dealt with comes up again only while its file is there to be upgraded.
      for (const item of page.items) {
        const ours = done.has(item.videoId) && (await library.find(item.videoId))?.ours;
        if (ours && (upgrade || ours.isFallback)) items.push(item);
      }
      newest ??= order;
      yield { items, order };
      if (stopsEarly && !upgrade && order.some((id) => follow.newest.includes(id))) break;
    }
    outcome = { newest: stopsEarly ? (newest ?? []) : [], problem: undefined };
  } catch (error) {
    outcome = { problem: context.signal.aborted ? undefined : problemOf(error) };
    throw error;
  } finally {
    if (!dryRun) {
      await changeFollow(link, (now) => {
        const settled = new Set(now?.done);
        const pending = stopsEarly ? [...found.values()].filter(({ videoId }) => !settled.has(videoId)) : [];
        return now && { ...now, ...outcome, pending, checkedAt: Date.now() };
      });
    }
  }
}

/** Reads a list for following it: its first page, or all of it if `isWhole`. */
export async function survey(
  link: string,
  context: YouTubeContext,
  isWhole: boolean,
): Promise<{ link: string; title: string; items: ListItem[] }> {
  const target = followTarget(link);
  const list = { link: linkTo(target), title: '', items: [] as ListItem[] };
  for await (const page of readList(target, context)) {
    list.link = page.directLink ?? list.link;
    list.title ||= page.title ?? '';
    list.items.push(...page.items);
    if (!isWhole) break;
  }
  return { ...list, title: list.title || list.link };
}

/** What following a list with these rules would save now. */
export async function previewFollow(
  link: string,
  rules: FollowRules,
  context: YouTubeContext,
  isSaved: (videoId: string) => Promise<unknown>,
): Promise<ListItem[]> {
  const list = await survey(link, context, true);
  const old = readFollow(list.link);
  if (rules.onlyNew && !old?.rules.onlyNew) return [];
  const done = new Set([...(old?.done ?? []), ...((rules.onlyNew && old?.before) || [])]);
  const wanted: ListItem[] = [];
  for (const item of list.items) {
    const isNew = !done.has(item.videoId) && done.add(item.videoId);
    if (isNew && !item.refusal && passesRules(item, rules) && !(await isSaved(item.videoId))) wanted.push(item);
  }
  return wanted;
}
