import type { FieldChange, TidyResult } from '../../../../shared/protocol/tidy';
import type { RowLook } from '../../../ui/row';
import { t } from '../../../ui/text';
import { isolated } from '../../../ui/wording';

function changeText({ field, from, to }: FieldChange): string {
  const name = t(`field_${field}`);
  if (from && to) return t('fieldChanged', name, isolated(from), isolated(to));
  if (to) return t('fieldSet', name, isolated(to));
  return from ? t('fieldRemoved', name, isolated(from)) : name;
}

/** How a row of the plan, or of its outcome, is shown. */
export function tidyLook(result: TidyResult, folder: string): RowLook {
  const { videoId, status, path, artist, title, changes, offers, movesTo, warnings, error } = result;
  const place = movesTo?.startsWith(folder) ? movesTo.slice(folder.length).replace(/^[\\/]/, '') : movesTo;
  const outcome = status !== 'planned' && status !== 'failed' && t(`tidyStatus_${status}`);
  const renewal = result.renewsTags && changes.length === 0 && t('renewsTags');
  return {
    key: path,
    name: `${isolated(artist)} – ${isolated(title)}`,
    videoId,
    details: error
      ? [error.message]
      : [outcome, ...warnings, ...changes.map(changeText), renewal, place && t('movesTo', isolated(place))],
    note: offers.length ? t('offered', offers.map(changeText).join(' · ')) : undefined,
    isProblem: Boolean(error),
  };
}
