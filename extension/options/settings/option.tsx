import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface Props {
  label: string;
  hint: string;
  isChecked: boolean;
  isDisabled?: boolean;
  /** With a group, it is a radio button. */
  group?: string;
  onChange(isChecked: boolean): void;
}

/** A choice, with one line on what it means. */
export function Option({ label, hint, isChecked, isDisabled, group, onChange }: Props): JSX.Element {
  const id = useId();
  return (
    <label class="check option">
      <input
        {...(group ? { type: 'radio', name: group } : { type: 'checkbox' })}
        checked={isChecked}
        disabled={isDisabled}
        aria-labelledby={`${id}-label`}
        aria-describedby={`${id}-hint`}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span id={`${id}-label`}>{label}</span>
      <span id={`${id}-hint`} class="hint">
        {hint}
      </span>
    </label>
  );
}
