import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../../shared/errors';
import { ask } from '../../../bridge/client';
import { downloadText } from '../../../ui/download';
import { Question } from '../../../ui/question';
import { t } from '../../../ui/text';
import { tracksText } from '../../../ui/wording';
import type { Feedback } from '../../section';
import { importFile } from './importing';
import { PasteList } from './paste-list';

async function exportSelection(): Promise<Problem | string> {
  let text = '';
  const warnings: string[] = [];
  for (let more = true; more; ) {
    const { result, error } = await ask('export-selection', { offset: text.length });
    if (error) return error;
    text += result.text;
    more = result.more;
    warnings.push(...(result.warnings ?? []));
  }
  downloadText('musics.yml', 'application/yaml', text);
  return [t('exported'), ...warnings].join(' ');
}

async function upgradeLibrary(): Promise<Problem | string> {
  const { result, error } = await ask('upgrade-library', {});
  return error ?? t('upgrading', result.tracks);
}

interface Props extends Pick<Feedback, 'run'> {
  trackCount: number;
  /** Absent while an album or a playlist is open, which has a button of its own. */
  onCopy?(): void;
}

/** What can be done with the library as a whole. */
export function CollectionActions({ run, trackCount, onCopy }: Props): JSX.Element {
  const [asksToUpgrade, setAsksToUpgrade] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const onPick = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    if (file) await run(() => importFile(file, file.name));
    input.value = '';
  };
  return (
    <div class="line wraps collection-actions">
      {trackCount > 0 && (
        <>
          {onCopy && (
            <button type="button" class="button" onClick={onCopy}>
              {t('openCopy')}
            </button>
          )}
          <a class="button" href="#tidy" title={t('tidyHint')}>
            {t('openTidy')}
          </a>
          <button type="button" class="button" onClick={() => setAsksToUpgrade(true)}>
            {t('upgradeLibrary')}
          </button>
        </>
      )}
      {asksToUpgrade && (
        <Question
          title={t('askUpgrade', tracksText(trackCount))}
          answers={[{ label: t('checkThem'), run: () => void run(upgradeLibrary) }]}
          onClose={() => setAsksToUpgrade(false)}
        >
          <p>{t('askUpgradeHint')}</p>
        </Question>
      )}
      <span class="gap" />
      <PasteList onImported={(said) => run(async () => said)} />
      <button type="button" class="button" title={t('importHint')} onClick={() => picker.current?.click()}>
        {t('import')}
      </button>
      <button type="button" class="button" title={t('exportHint')} onClick={() => run(exportSelection)}>
        {t('export')}
      </button>
      {/* No `accept`: a download archive often has no extension. */}
      <input ref={picker} hidden type="file" onChange={(event) => onPick(event.currentTarget)} />
    </div>
  );
}
