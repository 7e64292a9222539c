import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { type ErrorCode, messageOf } from '../../shared/errors';
import { FollowRules, ListItem, ProblemShape, type TrackResult, VideoId } from '../../shared/tracks';
import { appFolders } from '../system/folders';
import { log } from '../system/log';
import { StoredFile } from '../system/stored-file';

const BATCH_MS = 500;
/** Trying these again at every check would only spend requests. */
const LASTING_FAILURES: ErrorCode[] = [
  'video.private',
  'video.age',
  'video.region',
  'video.paid',
  'video.drm',
  'video.unavailable',
];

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

const unwritten = new Map<string, Set<string>>();
let timer: NodeJS.Timeout | undefined;

/** Notes a followed video as dealt with. Written in batches, since a first check can settle thousands at once. */
export function markDone(link: string, [result]: TrackResult[]): void {
  if (!result?.videoId || (result.error && !LASTING_FAILURES.includes(result.error.code))) return;
  unwritten.set(link, (unwritten.get(link) ?? new Set<string>()).add(result.videoId));
  timer ??= setTimeout(writeDone, BATCH_MS);
}

export async function writeDone(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const batches = [...unwritten];
  unwritten.clear();
  for (const [link, ids] of batches) {
    await changeFollow(
      link,
      (follow) =>
        follow && {
          ...follow,
          done: [...new Set([...follow.done, ...ids])],
          pending: follow.pending.filter(({ videoId }) => !ids.has(videoId)),
        },
    ).catch((error) => log(`could not record a followed list: ${messageOf(error)}`));
  }
}
