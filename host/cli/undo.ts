import { TunekeepError } from '../../shared/errors';
import { Undo } from '../library/changes/undo';
import { Library } from '../library/library';
import { readSettings } from '../system/settings';
import { tellRow } from './change-rows';
import { say, sayJson } from './output';
import { outFolder } from './run-sources';

const KINDS = {
  correction: 'a correction',
  save: 'what a save changed in saved tracks',
  tidy: 'a tidy',
  removal: 'a removal',
};

export async function undoCommand(flags: { out?: string; json?: boolean; dryRun?: boolean }): Promise<number> {
  const { json, dryRun } = flags;
  const { folder, pathPattern: pattern } = readSettings();
  const undo = await Undo.ofLast(Library.at(outFolder(flags) ?? folder), { dryRun });
  if (!undo) throw new TunekeepError('undo.nothing');
  if (!json) say(`${dryRun ? 'Would take' : 'Taking'} back ${KINDS[undo.change.kind]}. Files: ${undo.steps.length}`);
  const counts = { undone: 0, planned: 0, tidied: 0, skipped: 0, failed: 0 };
  for (const step of undo.steps) {
    const row = await undo.take(step, { pattern, dryRun });
    counts[row.status]++;
    if (json) sayJson(row);
    else tellRow(row, 'Would undo');
  }
  const first = dryRun ? `${counts.planned} to undo` : `${counts.undone} undone`;
  if (!json) say(`${first}, ${counts.skipped} left as they are, ${counts.failed} failed.`);
  return counts.failed ? 1 : 0;
}
