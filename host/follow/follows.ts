import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { findTarget, linkTo, parseLink } from '../../shared/links';
import type { FollowView } from '../../shared/protocol/views';
import type { FollowRules, ListItem } from '../../shared/tracks';
import { Library } from '../library/library';
import { prepareFolder } from '../library/prepare-folder';
import type { FollowToStart, LinkRequest } from '../queue/run-format';
import { readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import { destinationOf } from './destination';
import { newestOf } from './in-library';
import {
  type DamagedFollow,
  type Follow,
  fileNameOf,
  followFiles,
  type Progress,
  readFollows,
  removeFollow,
  setAside,
} from './store';

export function followView({ link, title, coverVideoId, rules, checkedAt, problem }: Follow): FollowView {
  return { row: 'follow', link, title, coverVideoId, rules, checkedAt, problem };
}

/** A damaged file has a row too, so that it is seen and can be removed. */
export function followViews(): FollowView[] {
  const { follows, damaged } = readFollows();
  const rows = damaged.map(({ fileName, problem }): FollowView => {
    return { row: 'follow', link: fileName, title: fileName, rules: {}, problem };
  });
  return [...rows, ...follows.map(followView)];
}

export function damagedSource({ fileName, problem }: DamagedFollow): LinkRequest {
  return { link: fileName, problem };
}

export function sourceOf({ link, rules }: Follow, library: string = readSettings().folder): LinkRequest {
  return { link, isFollow: true, ...destinationOf(rules, library) };
}

/** Starts following a list, or changes the rules of one that is followed. */
export async function follow(
  givenLink: string,
  wanted: FollowRules | undefined,
  context: YouTubeContext,
): Promise<Follow> {
  const rules = wanted ?? {};
  if ((rules.minSeconds ?? 0) > (rules.maxSeconds ?? Infinity))
    throw new TunekeepError('settings.invalid', 'The minimum length is above the maximum');
  const { survey } = await import('./survey');
  const { link, title, items } = await survey(givenLink, context, Boolean(rules.onlyNew));
  const { folder, subfolders } = destinationOf(rules, readSettings().folder);
  if (folder && !subfolders) await prepareFolder(folder);
  const ids = items.map(({ videoId }) => videoId);
  await followFiles.change(link, (old) => {
    if (old && !wanted) return undefined;
    const isBaseline = rules.onlyNew && !old?.rules.onlyNew;
    // New rules may want videos that the old ones passed over, so the next check reads everything.
    const anew = (progress: Progress): Progress => ({ ...progress, newest: isBaseline ? newestOf(ids) : [] });
    return {
      ...old,
      version: 2,
      libraries: Object.fromEntries(Object.entries(old?.libraries ?? {}).map(([id, each]) => [id, anew(each)])),
      inherited: old?.inherited && anew(old.inherited),
      link,
      givenLink: linkTo(parseLink(givenLink)),
      title,
      coverVideoId: items.find(({ refusal }) => !refusal)?.videoId,
      rules,
      before: isBaseline ? ids : rules.onlyNew ? (old?.before ?? []) : [],
      checkedAt: isBaseline ? Date.now() : undefined,
    };
  });
  return followFiles.read(link) as Follow;
}

/** The lists of an export that are not followed yet, as the sources of a run that follows them. */
export function sourcesToFollow(
  exported: (FollowToStart & { link: string })[],
): { link: string; follow: FollowToStart }[] {
  const followed = new Set(readFollows().follows.map(({ link }) => link));
  return exported.flatMap(({ link: given, givenLink, title, coverVideoId, rules, done, before }) => {
    const link = linkTo(parseLink(given));
    const { folder, subfolders } = destinationOf(rules, readSettings().folder);
    const follow = {
      givenLink,
      title,
      coverVideoId,
      rules,
      done,
      before,
      outsideFolder: subfolders ? undefined : folder,
    };
    return followed.has(link) ? [] : [{ link, follow }];
  });
}

/** Follows a list as an export describes it. One that is followed already stays as it is. `out` is the import's library. */
export async function followAgain(link: string, exported: FollowToStart, out?: string): Promise<void> {
  const { givenLink = link, title, coverVideoId, done, before, outsideFolder } = exported;
  const music = readSettings().folder;
  // The music folder may have changed since the user was shown where this leads.
  const isAsShown = !outsideFolder || destinationOf(exported.rules, music).folder === outsideFolder;
  const rules = isAsShown ? exported.rules : { ...exported.rules, folder: outsideFolder };
  // A folder of another computer may not exist here. The list's first check then says so.
  if (outsideFolder) await prepareFolder(outsideFolder).catch(() => undefined);
  const progress = {
    libraries: {},
    inherited: { done, pending: [], newest: [] },
    importedInto: path.resolve(destinationOf(rules, out ?? music).folder),
  };
  const restored: Follow = { version: 2, link, givenLink, title, coverVideoId, rules, before, ...progress };
  await followFiles.change(link, (old) => (old ? undefined : restored));
}

export async function unfollow(link: string): Promise<Pick<Follow, 'link' | 'title'>> {
  const { follows, damaged } = readFollows();
  const target = findTarget(link);
  const unreadable = damaged.find(({ fileName }) => fileName === (target ? fileNameOf(linkTo(target)) : link));
  if (unreadable) {
    setAside(unreadable);
    return { link, title: link };
  }
  const spelling = linkTo(parseLink(link)).toLowerCase();
  const followed = follows.find((each) => [each.link, each.givenLink].some((name) => name.toLowerCase() === spelling));
  if (!followed) throw new TunekeepError('follow.unknown');
  await removeFollow(followed.link);
  return followed;
}

export async function wouldSave(link: string, rules: FollowRules, context: YouTubeContext): Promise<ListItem[]> {
  const library = Library.at(destinationOf(rules, readSettings().folder).folder);
  return (await import('./survey')).previewFollow(link, rules, context, library);
}
