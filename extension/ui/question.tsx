import type { ComponentChildren, JSX } from 'preact';
import { Dialog } from './dialog';
import { t } from './text';

interface Props {
  title: string;
  /** The last is the main one. */
  answers: { label: string; run(): void }[];
  onClose(): void;
  children?: ComponentChildren;
}

/** Asks before something large. The focus starts on Cancel, so that one Enter too many does nothing. */
export function Question({ title, answers, onClose, children }: Props): JSX.Element {
  return (
    <Dialog title={title} onClose={onClose}>
      {children}
      <div class="line wraps answers">
        <button type="button" class="button" data-first onClick={onClose}>
          {t('cancel')}
        </button>
        {answers.map(({ label, run }, at) => (
          <button
            key={label}
            type="button"
            class={at === answers.length - 1 ? 'button primary' : 'button'}
            onClick={() => {
              onClose();
              run();
            }}
          >
            {label}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
