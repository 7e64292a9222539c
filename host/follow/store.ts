import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { FollowRules, ListItem, ProblemShape, VideoId } from '../../shared/tracks';
import { appFolders } from '../system/folders';
import { StoredFile } from '../system/stored-file';

export const Follow = z.looseObject({
  version: z.literal(1),
  /** The list's one spelling; a channel's names it by id. */
  link: z.string(),
  /** How the user named it. */
  givenLink: z.string(),
  title: z.string(),
  coverVideoId: VideoId.optional(),
  rules: FollowRules,
  /** Never saved again, even if the user deletes the file. */
  done: z.array(z.string()),
  /** What the list held when "only new from now on" was chosen. */
  before: z.array(z.string()),
  /** Found, but not yet saved. */
  pending: z.array(ListItem),
  /** How many checks have found a video unavailable. */
  strikes: z.record(z.string(), z.number()).optional(),
  /** A channel's newest videos at the last whole check, where the next one can stop. */
  newest: z.array(z.string()),
  checkedAt: z.number().optional(),
  problem: ProblemShape.optional(),
});
export type Follow = z.infer<typeof Follow>;

const folder = (): string => path.join(appFolders().data, 'follows');

function fileFor(link: string): StoredFile<Follow> {
  return new StoredFile(
    path.join(folder(), `${createHash('sha256').update(link).digest('hex').slice(0, 16)}.json`),
    Follow,
  );
}

export function readFollows(): Follow[] {
  const names = existsSync(folder()) ? readdirSync(folder()).filter((name) => name.endsWith('.json')) : [];
  const follows = names.flatMap((name) => new StoredFile(path.join(folder(), name), Follow).read() ?? []);
  return follows.sort((a, b) => a.title.localeCompare(b.title));
}

export function readFollow(link: string): Follow | undefined {
  return fileFor(link).read();
}

/** Returning nothing leaves the file as it is. */
export function changeFollow(
  link: string,
  change: (follow: Follow | undefined) => Follow | undefined,
): Promise<Follow | undefined> {
  const file = fileFor(link);
  return file.exclusively(() => {
    const changed = change(file.read());
    if (changed) file.write(changed);
    return changed;
  });
}

export function removeFollow(link: string): Promise<void> {
  const file = fileFor(link);
  return file.exclusively(() => rmSync(file.file, { force: true }));
}
