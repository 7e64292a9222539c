import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Problem, problem } from '../../shared/errors';
import type { FollowView } from '../../shared/protocol/views';
import { formatTime, parseTypedTime } from '../../shared/time';
import type { FollowRules } from '../../shared/tracks';
import { ask } from '../bridge/client';
import { queueLook } from '../ui/queue-look';
import { RowList } from '../ui/row-list';
import { type TextKey, t } from '../ui/text';
import { useQueueRows } from '../ui/use-queue-rows';
import { useHeldRows } from '../ui/use-rows';
import { Section, useFeedback } from './section';

const EMPTY = { link: '', folder: '', minLength: '', maxLength: '', exclude: '', onlyNew: false, noShorts: false };
type Form = typeof EMPTY;

function rulesOf({ folder, minLength, maxLength, exclude, onlyNew, noShorts }: Form): FollowRules | undefined {
  const [minSeconds, maxSeconds] = [minLength, maxLength].map((text) =>
    text.trim() ? (parseTypedTime(text) ?? Number.NaN) : undefined,
  );
  if (Number.isNaN(minSeconds) || Number.isNaN(maxSeconds)) return undefined;
  const words = exclude
    .split(',')
    .map((word) => word.trim())
    .filter(Boolean);
  return { onlyNew, noShorts, minSeconds, maxSeconds, exclude: words, folder: folder.trim() || undefined };
}

function formOf(
  link: string,
  { folder = '', minSeconds, maxSeconds, exclude = [], onlyNew = false, noShorts = false }: FollowRules,
): Form {
  const [minLength = '', maxLength = ''] = [minSeconds, maxSeconds].map((seconds) =>
    seconds ? formatTime(seconds) : '',
  );
  return { link, folder, minLength, maxLength, exclude: exclude.join(', '), onlyNew, noShorts };
}

export function FollowingPage(): JSX.Element {
  const rows = useQueueRows('follows');
  // The context menu opens this page with a link to follow.
  const [form, setForm] = useState<Form>({ ...EMPTY, link: new URLSearchParams(location.search).get('follow') ?? '' });
  const [titles, setTitles] = useState<string[]>([]);
  const [showsRules, setShowsRules] = useState(false);
  const previewed = useHeldRows(form.link, titles);
  const element = useRef<HTMLFormElement>(null);
  const feedback = useFeedback();
  const focus = (): void => element.current?.querySelector('input')?.focus();
  useEffect(() => void (form.link && focus()), []);

  const withRules = (action: (rules: FollowRules) => Promise<Problem | string>): void => {
    setTitles([]);
    const rules = rulesOf(form);
    if (element.current?.reportValidity())
      void feedback.run(async () => (rules ? action(rules) : problem('settings.invalid', t('lengthFormat'))));
  };
  const preview = (): void =>
    withRules(async (rules) => {
      const { result, error } = await ask('preview-follow', { link: form.link, rules });
      setTitles(result?.titles ?? []);
      return error ?? t('wouldSave', result.total);
    });
  const follow = (event: Event): void => {
    event.preventDefault();
    withRules(async (rules) => {
      const { result, error } = await ask('follow', { link: form.link, rules });
      if (error) return error;
      setForm(EMPTY);
      // Or a reload would offer the same link again.
      history.replaceState(null, '', `${location.pathname}#following`);
      rows.refresh();
      return t('nowFollowing', result.title);
    });
  };
  const edit = ({ link, rules }: FollowView): void => {
    setForm(formOf(link, rules));
    setShowsRules(true);
    focus();
  };
  const field = (
    name: 'link' | 'folder' | 'minLength' | 'maxLength' | 'exclude',
    placeholder?: TextKey,
  ): JSX.Element => (
    <label class="field">
      <span>{t(`follow_${name}`)}</span>
      <input
        required={name === 'link'}
        placeholder={placeholder && t(placeholder)}
        value={form[name]}
        onInput={(event) => setForm({ ...form, [name]: event.currentTarget.value })}
      />
    </label>
  );

  return (
    <>
      <Section title="followedLists">
        <RowList
          rows={rows}
          lookOf={(row) => queueLook(row, edit)}
          lines={3}
          label={t('follows')}
          emptyText={t('followsEmpty')}
        />
      </Section>
      <Section title="followAList">
        <form ref={element} class="stack" onSubmit={follow}>
          {field('link')}
          <div class="line wraps choices">
            {[false, true].map((onlyNew) => (
              <label key={String(onlyNew)} class="check">
                <input
                  type="radio"
                  name="scope"
                  checked={form.onlyNew === onlyNew}
                  onChange={() => setForm({ ...form, onlyNew })}
                />
                {t(onlyNew ? 'onlyNew' : 'everything')}
              </label>
            ))}
          </div>
          <details open={showsRules} onToggle={(event) => setShowsRules(event.currentTarget.open)}>
            <summary>{t('followRules')}</summary>
            <div class="stack">
              <div class="line">
                {field('folder', 'optional')}
                {field('exclude', 'excludeExample')}
              </div>
              <div class="line">
                {field('minLength', 'minLengthExample')}
                {field('maxLength', 'maxLengthExample')}
              </div>
              <label class="check">
                <input
                  type="checkbox"
                  checked={form.noShorts}
                  onChange={() => setForm({ ...form, noShorts: !form.noShorts })}
                />
                {t('noShorts')}
              </label>
            </div>
          </details>
          <div class="line">
            <button type="submit" class="button primary">
              {t('follow')}
            </button>
            <button type="button" class="button" onClick={preview}>
              {t('preview')}
            </button>
          </div>
        </form>
        {feedback.view}
        {titles.length > 0 && (
          <RowList
            rows={previewed}
            lookOf={(name, position) => ({ key: String(position), name, icon: 'note', details: [] })}
            lines={1}
            label={t('preview')}
            emptyText=""
          />
        )}
      </Section>
    </>
  );
}
