import path from 'node:path';
import type { Library } from '../library/library';
import { readSettings } from '../system/settings';
import { destinationOf } from './destination';
import { type Follow, type FollowStore, followFiles, type Progress } from './store';

/** A followed list, with how far it has been saved into one library. */
export type FollowInLibrary = Follow & Progress;

export function newestOf(videoIds: string[]): string[] {
  return videoIds.slice(0, 30);
}

/** Whether the list is saved here without `--out`. */
function isUsualFolder(root: string, { rules }: Follow): boolean {
  return path.resolve(destinationOf(rules, readSettings().folder).folder) === root;
}

/** The followed lists as one library sees them. What an earlier release noted as done belongs to the usual folder. */
export function followsIn(root: string, id: string, inherits = false): FollowStore<FollowInLibrary> {
  const seen = (follow: Follow | undefined): FollowInLibrary | undefined => {
    if (!follow) return undefined;
    const inherited = inherits || isUsualFolder(root, follow) ? follow.inherited : undefined;
    return {
      ...follow,
      ...(follow.libraries[id] ?? inherited ?? { done: [], pending: [], newest: newestOf(follow.before) }),
    };
  };
  return {
    read: (link) => seen(followFiles.read(link)),
    change: (link, change) =>
      followFiles.change(link, (old) => {
        const changed = change(seen(old));
        if (!changed) return undefined;
        const { done, pending, strikes, refused, newest, ...follow } = changed;
        const libraries = { ...follow.libraries, [id]: { done, pending, strikes, refused, newest } };
        if (isUsualFolder(root, follow)) return { ...follow, libraries, inherited: undefined };
        // A check into another folder does not put off the usual one.
        return { ...follow, libraries, checkedAt: old?.checkedAt ?? follow.checkedAt };
      }),
  };
}

/** Throws if the library's drive is away. Another folder inherits too if it holds most of what was noted as done. */
export async function openFollowIn(
  library: Library,
  link: string,
  { dryRun }: { dryRun?: boolean },
): Promise<FollowStore<FollowInLibrary>> {
  const id = (await (dryRun ? library.presence.check({ dryRun }) : library.presence.claim())) ?? '';
  const follow = followFiles.read(link);
  const done = new Set(follow?.libraries[id] ? [] : follow?.inherited?.done);
  const held = done.size ? (await library.ourTracks()).filter(({ ours }) => done.has(ours?.videoId ?? '')).length : 0;
  const store = followsIn(library.root, id, held > done.size / 2);
  if (held && !dryRun) await store.change(link, (inherited) => inherited);
  return store;
}
