import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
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
  const [typed, setTyped] = useState({ artist: '', title: '', album: '', ...track });
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus({ preventScroll: true }), []);
  const fields = track ? (['artist', 'title', 'album'] as const) : (['artist', 'album'] as const);

  const submit = (event: Event): void => {
    event.preventDefault();
    const changed = fields.filter((field) => typed[field].trim() && typed[field] !== track?.[field]);
    if (!track && changed.length === 0) return onClose();
    onSubmit(Object.fromEntries(changed.map((field) => [field, typed[field]])));
  };
  return (
    <form ref={form} class="names-form" onSubmit={submit} onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      {fields.map((field) => (
        <label key={field}>
          <span>{t(field)}</span>
          <input
            dir="auto"
            maxLength={300}
            required={Boolean(track?.[field])}
            placeholder={track ? undefined : t('unchanged')}
            value={typed[field]}
            onInput={(event) => setTyped({ ...typed, [field]: event.currentTarget.value })}
          />
        </label>
      ))}
      <button type="submit" class="button primary">
        {t('apply')}
      </button>
      <IconButton icon="close" label={t('cancel')} onClick={onClose} />
    </form>
  );
}
