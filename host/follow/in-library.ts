import path from 'node:path';
import { wereSavedElsewhere } from '../library/earlier-releases';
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

/** The followed lists as one library sees them. With `inherits`, what no library has taken on is its own. */
export function followsIn(root: string, id: string, inherits: boolean): FollowStore<FollowInLibrary> {
  const seen = (follow: Follow | undefined): FollowInLibrary | undefined => {
    if (!follow) return undefined;
    const inherited = inherits ? follow.inherited : undefined;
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
        const inherited = inherits && !old?.libraries[id] ? undefined : follow.inherited;
        if (isUsualFolder(root, follow)) return { ...follow, libraries, inherited };
        // A check into another folder does not put off the usual one.
        return { ...follow, libraries, checkedAt: old?.checkedAt ?? follow.checkedAt };
      }),
  };
}

/** Throws if the library's drive is away. */
export async function openFollowIn(
  library: Library,
  link: string,
  { dryRun }: { dryRun?: boolean },
): Promise<FollowStore<FollowInLibrary>> {
  const id = (await (dryRun ? library.presence.check({ dryRun }) : library.presence.claim())) ?? '';
  const follow = followFiles.read(link);
  const inherits = Boolean(follow && !follow.libraries[id] && (await isHeir(library, follow)));
  const store = followsIn(library.root, id, inherits);
  if (inherits && !dryRun) await store.change(link, (inherited) => inherited);
  return store;
}

/** Whether what version 1 or an export noted as done is true of this library. The user may have deleted those tracks. */
async function isHeir(library: Library, follow: Follow): Promise<boolean> {
  if (!follow.inherited) return false;
  const { root } = library;
  const done = new Set(follow.inherited.done);
  const held = (await library.ourTracks()).filter(({ ours }) => done.has(ours?.videoId ?? '')).length;
  if (held > done.size / 2) return true;
  if (follow.importedInto) return follow.importedInto === root;
  return isUsualFolder(root, follow) && (held > 0 || !wereSavedElsewhere(root, [...done]));
}
