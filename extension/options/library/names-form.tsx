import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { declarationOf, LISTED_FIELDS, type ListedField, MAX_NAME_LENGTH } from '../../../shared/fields';
import type { LibraryTrack, TrackCorrection } from '../../../shared/protocol/library';
import { IconButton } from '../../ui/icon';
import { t } from '../../ui/text';

interface Props {
  /** Without a track the form is for several: it has no title, and an empty field is left as it is. */
  track?: LibraryTrack;
  onSubmit(correction: TrackCorrection): void;
  onClose(): void;
}

export function NamesForm({ track, onSubmit, onClose }: Props): JSX.Element {
  const [typed, setTyped] = useState<Partial<Record<ListedField, string>>>({});
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus({ preventScroll: true }), []);
  const fields = LISTED_FIELDS.filter((field) => track || field !== 'title');
  const oldText = (field: ListedField): string => String(track?.[field] ?? '');
  const isNumber = (field: ListedField): boolean => declarationOf(field).kind === 'number';

  const submit = (event: Event): void => {
    event.preventDefault();
    const changes = fields.flatMap((field) => {
      const text = typed[field]?.trim() ?? oldText(field);
      if (text === oldText(field)) return [];
      return [[field, text === '' ? null : isNumber(field) ? Number(text) : text]];
    });
    if (!track && changes.length === 0) return onClose();
    onSubmit(Object.fromEntries(changes));
  };
  return (
    <form ref={form} class="names-form" onSubmit={submit} onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      <div class="fields">
        {fields.map((field) => (
          <label key={field} class={isNumber(field) ? 'short' : undefined}>
            <span>{t(`field_${field}`)}</span>
            <input
              dir="auto"
              maxLength={MAX_NAME_LENGTH}
              inputMode={isNumber(field) ? 'numeric' : undefined}
              pattern={isNumber(field) ? ' *0*[1-9]\\d{0,3} *' : undefined}
              required={declarationOf(field).isRequired && Boolean(track?.[field])}
              placeholder={track || isNumber(field) ? undefined : t('unchanged')}
              value={typed[field] ?? oldText(field)}
              onInput={(event) => setTyped({ ...typed, [field]: event.currentTarget.value })}
            />
          </label>
        ))}
      </div>
      <button type="submit" class="button primary">
        {t('apply')}
      </button>
      <IconButton icon="close" label={t('cancel')} onClick={onClose} />
    </form>
  );
}
