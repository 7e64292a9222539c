import path from 'node:path';
import { TunekeepError } from '../../shared/errors';
import { linkTo, parseLink } from '../../shared/links';
import type { FollowView } from '../../shared/protocol/views';
import type { FollowRules, ListItem } from '../../shared/tracks';
import { prepareFolder } from '../library/folder';
import { Library } from '../library/library';
import type { LinkRequest } from '../queue/run-format';
import { expandHome } from '../system/folders';
import { readSettings } from '../system/settings';
import type { YouTubeContext } from '../youtube/context';
import { changeFollow, type Follow, readFollow, readFollows, removeFollow } from './store';

export function followView({ link, title, coverVideoId, rules, checkedAt, problem }: Follow): FollowView {
  return { row: 'follow', link, title, coverVideoId, rules, checkedAt, problem };
}

/** A folder inside the music folder stays part of that library, so that no track is saved twice. */
function destinationOf({ folder }: FollowRules, library: string): Pick<LinkRequest, 'folder' | 'subfolders'> {
  const own = path.resolve(library, expandHome(folder ?? '.'));
  const relative = path.relative(library, own);
  const isOutside = relative.split(path.sep)[0] === '..' || path.isAbsolute(relative);
  return isOutside ? { folder: own } : { folder: library, subfolders: relative.split(path.sep).filter(Boolean) };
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
  const { survey } = await import('./check');
  const { link, title, items } = await survey(givenLink, context, Boolean(rules.onlyNew));
  const { folder, subfolders } = destinationOf(rules, readSettings().folder);
  if (folder && !subfolders) await prepareFolder(folder);
  const ids = items.map(({ videoId }) => videoId);
  await changeFollow(link, (old) => {
    if (old && !wanted) return undefined;
    const isBaseline = rules.onlyNew && !old?.rules.onlyNew;
    return {
      version: 1,
      pending: [],
      done: [],
      ...old,
      link,
      givenLink: linkTo(parseLink(givenLink)),
      title,
      coverVideoId: items.find(({ refusal }) => !refusal)?.videoId,
      rules,
      before: isBaseline ? ids : rules.onlyNew ? (old?.before ?? []) : [],
      // New rules may want videos that the old ones passed over, so the next check reads everything.
      newest: isBaseline ? ids.slice(0, 30) : [],
      checkedAt: isBaseline ? Date.now() : undefined,
    };
  });
  return readFollow(link) as Follow;
}

export async function unfollow(link: string): Promise<Follow> {
  const spelling = linkTo(parseLink(link)).toLowerCase();
  const known = readFollows().find((follow) =>
    [follow.link, follow.givenLink].some((name) => name.toLowerCase() === spelling),
  );
  if (!known) throw new TunekeepError('follow.unknown');
  await removeFollow(known.link);
  return known;
}

export async function wouldSave(link: string, rules: FollowRules, context: YouTubeContext): Promise<ListItem[]> {
  const library = Library.at(destinationOf(rules, readSettings().folder).folder as string);
  return (await import('./check')).previewFollow(link, rules, context, (videoId) => library.find(videoId));
}
