import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { type Problem, problemOf } from '../../shared/errors';
import { FollowRules, ListItem, ProblemShape, VideoId } from '../../shared/tracks';
import { appFolders } from '../system/folders';
import { StoredFile } from '../system/stored-file';

/** How far a list has been saved into one library. */
const Progress = z.object({
  /** Never saved again, even if the user deletes the file. */
  done: z.array(z.string()),
  /** Found, but not yet saved. */
  pending: z.array(ListItem),
  /** How often a video was unavailable, and another one then saved. */
  strikes: z.record(z.string(), z.number()).optional(),
  /** The videos that were unavailable since the last save. */
  refused: z.array(z.string()).optional(),
  /** A channel's newest videos at the last whole check, where the next one can stop. */
  newest: z.array(z.string()),
});
export type Progress = z.infer<typeof Progress>;

const Version2 = z.object({
  version: z.literal(2),
  /** The list's one spelling; a channel's names it by id. */
  link: z.string(),
  /** How the user named it. */
  givenLink: z.string(),
  title: z.string(),
  coverVideoId: VideoId.optional(),
  rules: FollowRules,
  /** What the list held when "only new from now on" was chosen. */
  before: z.array(z.string()),
  /** By the library's id. */
  libraries: z.record(z.string(), Progress),
  /** From version 1 or from an export, until a library takes it on. `importedInto` is the folder that it is meant for. */
  inherited: Progress.optional(),
  importedInto: z.string().optional(),
  checkedAt: z.number().optional(),
  problem: ProblemShape.optional(),
});
export type Follow = z.infer<typeof Version2>;

const Version1 = Version2.omit({ libraries: true })
  .extend({ version: z.literal(1), ...Progress.shape })
  .transform(({ done, pending, strikes, refused, newest, ...follow }): Follow => {
    return { ...follow, version: 2, libraries: {}, inherited: { done, pending, strikes, refused, newest } };
  });
const Follow = z.discriminatedUnion('version', [Version1, Version2]);

/** Where followed lists are kept. */
export interface FollowStore<Stored = Follow> {
  read(link: string): Stored | undefined;
  /** Returning nothing leaves it as it is. */
  change(link: string, change: (follow: Stored | undefined) => Stored | undefined): Promise<void>;
}

/** A file that cannot be read is left as it is, and stops no other list. */
export interface DamagedFollow {
  fileName: string;
  problem: Problem;
}

const folder = (): string => path.join(appFolders().data, 'follows');
const fileNamed = (name: string): StoredFile<Follow> => new StoredFile(path.join(folder(), name), Follow);

export function fileNameOf(link: string): string {
  return `${createHash('sha256').update(link).digest('hex').slice(0, 16)}.json`;
}

export const followFiles: FollowStore = {
  read: (link) => fileNamed(fileNameOf(link)).read(),
  change: (link, change) => {
    const file = fileNamed(fileNameOf(link));
    return file.exclusively(() => {
      const changed = change(file.read());
      if (changed) file.write(changed);
    });
  },
};

export function readFollows(): { follows: Follow[]; damaged: DamagedFollow[] } {
  const names = existsSync(folder()) ? readdirSync(folder()).filter((name) => name.endsWith('.json')) : [];
  const damaged: DamagedFollow[] = [];
  const follows = names.flatMap((fileName) => {
    try {
      return fileNamed(fileName).read() ?? [];
    } catch (error) {
      damaged.push({ fileName, problem: problemOf(error) });
      return [];
    }
  });
  return { follows: follows.sort((a, b) => a.title.localeCompare(b.title)), damaged };
}

export function removeFollow(link: string): Promise<void> {
  const file = fileNamed(fileNameOf(link));
  return file.exclusively(() => rmSync(file.file, { force: true }));
}

/** The file is kept under another name, since it may yet be mended. */
export function setAside({ fileName }: DamagedFollow): void {
  const { file } = fileNamed(fileName);
  renameSync(file, `${file}.damaged`);
}
