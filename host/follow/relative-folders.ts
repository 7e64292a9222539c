import { destinationOf } from './destination';
import { followFiles, readFollows } from './store';

/** Rewrites each list's folder that lies in the music folder as a path from there, so that it moves with the music. */
export async function makeFoldersRelative(musicFolder: string): Promise<void> {
  for (const { link, rules } of readFollows().follows) {
    const folder = destinationOf(rules, musicFolder).subfolders?.join('/');
    if (rules.folder && folder !== undefined && folder !== rules.folder)
      await followFiles.change(
        link,
        (follow) => follow && { ...follow, rules: { ...follow.rules, folder: folder || undefined } },
      );
  }
}
