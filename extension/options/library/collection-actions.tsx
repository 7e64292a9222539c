import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Problem, problem } from '../../../shared/errors';
import { MAX_EXPORT_BYTES, SELECTION_TOO_LARGE } from '../../../shared/selection-limit';
import { ask } from '../../bridge/client';
import { t } from '../../ui/text';
import type { Feedback } from '../section';

/** The file goes as bytes, because the host works out its encoding. */
async function importSelection(file: File): Promise<Problem | string> {
  if (file.size > MAX_EXPORT_BYTES) return problem('selection.invalid', SELECTION_TOO_LARGE);
  const dataUrl = await new Promise<string>((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(String(reader.result ?? ''));
    reader.readAsDataURL(file);
  });
  const { result, error } = await ask('import-selection', { base64: dataUrl.split(',')[1] ?? '' });
  return error ?? [t('imported', file.name), ...(result.warnings ?? [])].join(' ');
}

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
  const href = URL.createObjectURL(new Blob([text], { type: 'application/yaml' }));
  Object.assign(document.createElement('a'), { href, download: 'musics.yml' }).click();
  return [t('exported'), ...warnings].join(' ');
}

async function upgradeLibrary(): Promise<Problem | string> {
  const { result, error } = await ask('upgrade-library', {});
  return error ?? t('upgrading', result.tracks);
}

/** What can be done with the library as a whole. */
export function CollectionActions({ run }: Pick<Feedback, 'run'>): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const onPick = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    if (file) await run(() => importSelection(file));
    input.value = '';
  };
  return (
    <div class="line wraps">
      <a class="button" href="#tidy" title={t('tidyHint')}>
        {t('openTidy')}
      </a>
      <button type="button" class="button" onClick={() => run(upgradeLibrary)}>
        {t('upgradeLibrary')}
      </button>
      <span class="gap" />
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
