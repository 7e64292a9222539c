import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type Problem, problem } from '../../shared/errors';
import { ASK_ABOVE_UNSEEN, estimateSeconds } from '../../shared/pacing';
import type { FollowView } from '../../shared/protocol/views';
import type { FollowRules } from '../../shared/tracks';
import { ask } from '../bridge/client';
import { Question } from '../ui/question';
import { queueLook } from '../ui/queue-look';
import { RowList } from '../ui/row-list';
import { type TextKey, t } from '../ui/text';
import { useQueueRows } from '../ui/use-queue-rows';
import { useHeldRows } from '../ui/use-rows';
import { roughly, tracksText } from '../ui/wording';
import { EMPTY, type Form, formOf, rulesOf, withLengthsAsRead } from './follow-form';
import { Section, type SettingsProps, useFeedback } from './section';
import { useDraft } from './use-draft';

export function FollowingPage({ settings }: SettingsProps): JSX.Element {
  const rows = useQueueRows('follows');
  // The context menu opens this page with a link to follow.
  const given = new URLSearchParams(location.search).get('follow') ?? '';
  const [form, setForm] = useDraft<Form>('follow', { ...EMPTY, link: given });
  /** How many tracks following would save now, while the user is asked about them. */
  const [asked, setAsked] = useState<number>();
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
  const follow = async (rules: FollowRules): Promise<Problem | string> => {
    const { result, error } = await ask('follow', { link: form.link, rules });
    if (error) return error;
    setForm(EMPTY);
    // Or a reload would offer the same link again.
    history.replaceState(null, '', `${location.pathname}#following`);
    rows.refresh();
    return t('nowFollowing', result.title);
  };
  const followOrAsk = (event: Event): void => {
    event.preventDefault();
    withRules(async (rules) => {
      if (rules.onlyNew) return follow(rules);
      const { result, error } = await ask('preview-follow', { link: form.link, rules });
      if (error || result.total <= ASK_ABOVE_UNSEEN) return error ?? follow(rules);
      setAsked(result.total);
      return '';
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
        onBlur={() => setForm(withLengthsAsRead(form))}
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
        <form ref={element} class="stack" onSubmit={followOrAsk}>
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
        {asked && (
          <Question
            title={t('askFollow', tracksText(asked))}
            answers={[
              { label: t('onlyNew'), run: () => withRules((rules) => follow({ ...rules, onlyNew: true })) },
              { label: t('saveAllOf', asked), run: () => withRules(follow) },
            ]}
            onClose={() => setAsked(undefined)}
          >
            <p>{t('askFollowHint', roughly(estimateSeconds(asked, settings.paceSeconds)))}</p>
          </Question>
        )}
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
