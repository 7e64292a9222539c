import { Library } from '../library/library';
import { readSettings } from '../system/settings';
import { say } from './output';
import { outFolder } from './run-sources';

export async function startAfresh(flags: { out?: string }): Promise<number> {
  const { root, presence } = Library.at(outFolder(flags) ?? readSettings().folder);
  const isNew = await presence.startAfresh();
  say(isNew ? `${root} is now a new library.` : `Your library is in ${root}, so nothing was changed.`);
  return 0;
}
