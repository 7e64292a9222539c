import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import { FORMAT_LABELS, type FormatName } from '../../shared/formats';
import { findTarget, linkTo, MAX_LINK_LENGTH, type Target } from '../../shared/links';
import type { ListSize } from '../../shared/protocol/views';
import { isName } from '../../shared/words-or-link';
import { ask } from '../bridge/client';
import { linkOfTab } from '../bridge/tab-link';
import { Icon } from '../ui/icon';
import { ProblemLine } from '../ui/page';
import { t } from '../ui/text';
import { askAboveFor, useListSize } from '../ui/use-list-size';
import { isolated, saveListText } from '../ui/wording';
import { type LinkOffer, offerFor } from './link-offer';

interface Props {
  words: string;
  onStarted(): void;
  onSearch(text: string): void;
}

/** A popup closes at any click beside it, so what is typed is kept until the browser closes. */
function useKeptText(words: string): [string, (text: string) => void] {
  const [text, setText] = useState<string>();
  useEffect(() => {
    void browser.storage.session
      .get('typed')
      .then(({ typed = '' }) => setText((now) => now ?? (words || String(typed))));
  }, []);
  const keep = (typed: string): void => {
    setText(typed);
    void browser.storage.session.set({ typed });
  };
  return [text ?? words, keep];
}

function useTabTarget(): Target | undefined {
  const [target, setTarget] = useState<Target>();
  useEffect(() => {
    void browser.tabs
      .query({ active: true, currentWindow: true })
      .then(([tab]) => linkOfTab(tab))
      .then((link) => setTarget(findTarget(link ?? '', true)));
  }, []);
  return target;
}

function offerText({ count, list }: LinkOffer, size: ListSize): string {
  if (count > 1) return t('saveLinks', count);
  if (!list) return t('saveSong');
  return size.title
    ? t('withTitle', saveListText(list, size.count), isolated(size.title))
    : saveListText(list, size.count);
}

/** Saves the current tab or a pasted link, and says first what that is. Other words are searched for. */
export function SaveForm({ words, onStarted, onSearch }: Props): JSX.Element {
  const [text, setText] = useKeptText(words);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const [problem, setProblem] = useState<Problem>();
  const [format, setFormat] = useState<FormatName>();
  useEffect(() => void ask('format', {}).then(({ result }) => setFormat(result?.format)), []);
  const tab = useTabTarget();
  const tabList = tab?.kind === 'video' ? undefined : tab;
  const tabSize = useListSize(tabList);
  const offer = isName(text) ? undefined : offerFor(text);
  const size = useListSize(offer?.list ?? offer?.other?.list);

  const save = async (link: string, shown: ListSize): Promise<boolean> => {
    const { error } = await ask('save', { link, askAbove: askAboveFor(shown) });
    setProblem(error);
    if (!error) onStarted();
    return !error;
  };
  const savePasted = async (link: string): Promise<void> => {
    if (await save(link, size)) setText('');
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setProblem(undefined);
    if (!isName(text)) return void savePasted(offer?.link ?? text);
    onSearch(text);
    void browser.storage.session.remove('typed');
  };

  const songText = format ? t('saveSongAs', FORMAT_LABELS[format]) : t('saveSong');
  const { other } = offer ?? {};
  return (
    <>
      {tab && (
        <button type="button" class="button primary" title={tabSize.title} onClick={() => save(linkTo(tab), tabSize)}>
          <Icon name="download" />
          {tabList ? saveListText(tabList, tabSize.count) : songText}
        </button>
      )}
      <form class="line" onSubmit={submit}>
        <input
          ref={field}
          required
          dir="auto"
          maxLength={MAX_LINK_LENGTH}
          aria-label={t('pasteLink')}
          placeholder={t('pasteLink')}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="button">
          {t(isName(text) ? 'search' : 'save')}
        </button>
      </form>
      {offer && (
        <div class="link-offer">
          <p role="status">{offerText(offer, size)}</p>
          {other && (
            <button type="button" class="link" onClick={() => savePasted(other.link)}>
              {other.list ? saveListText(other.list, size.count) : t('saveOnlySong')}
            </button>
          )}
        </div>
      )}
      <ProblemLine problem={problem} />
    </>
  );
}
