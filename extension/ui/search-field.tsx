import type { JSX } from 'preact';
import { MAX_SEARCH_LENGTH } from '../../shared/protocol/library';
import { Icon } from './icon';

interface Props {
  label: string;
  text: string;
  onText(text: string): void;
}

export function SearchField({ label, text, onText }: Props): JSX.Element {
  return (
    <div class="search-field">
      <Icon name="search" />
      <input
        type="search"
        dir="auto"
        maxLength={MAX_SEARCH_LENGTH}
        aria-label={label}
        placeholder={label}
        value={text}
        onInput={(event) => onText(event.currentTarget.value)}
      />
    </div>
  );
}
