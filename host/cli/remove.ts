import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { type Problem, problemOf, TunekeepError } from '../../shared/errors';
import { REMOVED_DAYS } from '../../shared/removal';
import { type Warned, warned } from '../../shared/warnings';
import { Library } from '../library/library';
import { withoutLinks } from '../library/playlists/lines';
import { sweepBin } from '../library/removal/bin';
import { newRemoval, openRemovable, removeTrack } from '../library/removal/remove';
import { explainDiskError } from '../system/disk-errors';
import { expandHome } from '../system/folders';
import { readSettings } from '../system/settings';
import { complain, describeProblem, say, sayJson } from './output';
import { outFolder } from './run-sources';

/** A line of `--json`. */
interface Row extends Partial<Warned> {
  videoId: string | null;
  status: 'removed' | 'planned' | 'failed';
  path: string;
  artist?: string;
  title?: string;
  keptUntil?: string;
  error?: Problem;
}

export async function removeCommand(
  given: string[],
  flags: { out?: string; json?: boolean; dryRun?: boolean },
): Promise<number> {
  const { json, dryRun } = flags;
  const library = Library.at(outFolder(flags) ?? readSettings().folder);
  await library.presence.check({ dryRun });
  if (!dryRun) await sweepBin(library, Date.now());
  const files = [...new Set(given.map((name) => fileNamed(name, library)))];
  const change = newRemoval(randomUUID());

  const remove = async (file: string): Promise<Row> => {
    if (!existsSync(file)) throw new TunekeepError('file.missing', undefined, 'Check its name.');
    const { provenance, tags } = await openRemovable(library, file);
    const row = { videoId: provenance.videoId, path: file, artist: tags.artist, title: tags.title };
    if (dryRun) return { ...row, status: 'planned', warnings: [] };
    const { warnings } = await removeTrack(library, file, change);
    return { ...row, status: 'removed', keptUntil: new Date(change.keptUntil).toISOString(), ...warned(warnings) };
  };

  if (!json && !dryRun && files.length > 1) say(`Removing ${files.length} files.`);
  let failed = 0;
  for (const file of files) {
    const row = await remove(file).catch(
      (error): Row => ({ videoId: null, status: 'failed', path: file, error: problemOf(explainDiskError(error)) }),
    );
    if (row.error) failed++;
    if (json) sayJson(row);
    else tell(row);
  }
  if (!json && !dryRun && failed < files.length)
    say(`${files.length - failed} removed. For ${REMOVED_DAYS} days, "tunekeep undo" or the Library takes that back.`);
  return failed ? 1 : 0;
}

/** From the current folder, or else from the library's. The library may be reached by way of a link. */
function fileNamed(name: string, library: Library): string {
  const places = [path.resolve(expandHome(name)), path.resolve(library.root, name)];
  const file = places.find((place) => existsSync(place)) ?? (places[0] as string);
  if (library.holds(file) || !existsSync(library.root)) return file;
  const inLibrary = library.fileAt(path.relative(realpathSync(library.root), withoutLinks(file)));
  return library.holds(inLibrary) && existsSync(inLibrary) ? inLibrary : file;
}

function tell({ status, path: file, warnings = [], error }: Row): void {
  if (error) complain(`Failed       ${file}: ${describeProblem(error)}`);
  else say(`${status === 'planned' ? 'Would remove' : 'Removed     '} ${file}`);
  for (const warning of warnings) complain(`             ${warning}`);
}
