import { TunekeepError } from '../../shared/errors';
import { type ListTarget, linkTo, parseLink } from '../../shared/links';
import type { FollowRules, ListItem } from '../../shared/tracks';
import type { Library } from '../library/library';
import { removedVideos } from '../library/removal/removed-videos';
import type { YouTubeContext } from '../youtube/context';
import { readList } from '../youtube/lists';
import { openFollowIn } from './in-library';
import { passesRules } from './rules';

export function followTarget(link: string): ListTarget {
  const target = parseLink(link);
  if (target.kind === 'video' || target.kind === 'mix')
    throw new TunekeepError('link.invalid', 'Only a playlist or a channel can be followed');
  return target;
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
  library: Library,
): Promise<ListItem[]> {
  const list = await survey(link, context, true);
  const old = (await openFollowIn(library, list.link, { dryRun: true })).read(list.link);
  if (rules.onlyNew && !old?.rules.onlyNew) return [];
  const done = new Set([...(old?.done ?? []), ...((rules.onlyNew && old?.before) || [])]);
  for (const videoId of removedVideos(library.presence.lastId)) done.add(videoId);
  const wanted: ListItem[] = [];
  for (const item of list.items) {
    const isNew = !done.has(item.videoId) && done.add(item.videoId);
    if (isNew && !item.refusal && passesRules(item, rules) && !(await library.find(item.videoId))) wanted.push(item);
  }
  return wanted;
}
