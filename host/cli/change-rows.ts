import type { FieldChange, TidyResult } from '../../shared/protocol/tidy';
import { complain, describeProblem, say } from './output';

const LABELS = { planned: 'Would tidy', tidied: 'Tidied', undone: 'Undone', skipped: 'Left', failed: 'Failed' };
const FIELD_NAMES: Partial<Record<FieldChange['field'], string>> = { albumArtist: 'album artist', track: 'number' };
const INDENT = ' '.repeat(11);

/** Prints what a tidy or an undo does to one file. */
export function tellRow(row: TidyResult, plannedLabel = LABELS.planned): void {
  const { status, path, movesTo, movedFrom, changes, offers, renewsTags, restoresAudio, warnings, error } = row;
  const label = (status === 'planned' ? plannedLabel : LABELS[status]).padEnd(10);
  if (error) return complain(`${label} ${path}: ${describeProblem(error)}`);
  if (status === 'skipped' && offers.length + warnings.length === 0) return;
  say(
    `${label} ${path}`,
    ...changes.map((change) => INDENT + textOf(change)),
    ...(renewsTags && changes.length === 0
      ? [`${INDENT}tags for media servers, the path pattern or "Check these"`]
      : []),
    ...(restoresAudio ? [`${INDENT}the audio from before its upgrade`] : []),
    ...(row.restoresTrack ? [`${INDENT}back in the library and its playlists`] : []),
    ...(movesTo ? [`${INDENT}moves to ${movesTo}`] : []),
    ...(movedFrom ? [`${INDENT}moved from ${movedFrom}`] : []),
    ...offers.map((offer) => `${INDENT}offer: ${textOf(offer)}`),
  );
  for (const warning of warnings) complain(INDENT + warning);
}

function textOf({ field, from, to }: FieldChange): string {
  const name = FIELD_NAMES[field] ?? field;
  return from || to ? `${name}: ${from ? `${from} → ` : ''}${to ?? 'none'}` : name;
}
