import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import { Dialog } from '../../../ui/dialog';
import { ProblemLine } from '../../../ui/page';
import { t } from '../../../ui/text';
import { useDraft } from '../../use-draft';
import { importFile } from './importing';

const MAX_NAME = 200;

/** With its time, since a list replaces the playlist of an earlier one with the same name. */
function freshName(): string {
  return t('pastedAt', new Date().toLocaleString('sv').slice(0, 16).replace(':', '.'));
}

/** A button that opens a field for lines of "Artist - Title". What was typed stays until it is imported. */
export function PasteList({ onImported }: { onImported(said: string): void }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useDraft('pasted list', '');
  const [name, setName] = useDraft('pasted list’s name', '');
  const [problem, setProblem] = useState<Problem>();
  const open = (): void => {
    if (!text) setName(freshName());
    setOpen(true);
  };
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const said = await importFile(new Blob([text]), name.trim() && `${name.trim()}.txt`);
    setProblem(typeof said === 'object' ? said : undefined);
    if (typeof said === 'object') return;
    setText('');
    setOpen(false);
    onImported(said);
  };
  return (
    <>
      <button type="button" class="button" onClick={open}>
        {t('pasteList')}
      </button>
      {isOpen && (
        <Dialog title={t('pasteListTitle')} onClose={() => setOpen(false)}>
          <form class="stack" onSubmit={submit}>
            <label class="field">
              <span>{t('pasteListHint')}</span>
              <textarea
                autoFocus
                required
                rows={9}
                dir="auto"
                placeholder={t('pasteListExample')}
                value={text}
                onInput={(event) => setText(event.currentTarget.value)}
              />
            </label>
            <label class="field">
              <span>{t('playlistName')}</span>
              <input
                dir="auto"
                maxLength={MAX_NAME}
                value={name}
                onInput={(event) => setName(event.currentTarget.value)}
              />
            </label>
            <ProblemLine problem={problem} />
            <button type="submit" class="button primary">
              {t('findSongs')}
            </button>
          </form>
        </Dialog>
      )}
    </>
  );
}
