import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { FolderListing } from '../../../shared/protocol/views';
import { ask } from '../../bridge/client';
import { Icon } from '../../ui/icon';
import { t } from '../../ui/text';
import { Section, type SettingsProps, useFeedback } from '../section';

interface FolderSection {
  view: JSX.Element;
  /** Stores a path that was typed or browsed to, but not yet used. False if the host refuses it. */
  settle(): Promise<boolean>;
}

/** A typed or browsed path, which the host tries writing to before it accepts it. */
export function useFolderSection({ settings, change }: SettingsProps): FolderSection {
  const [typed, setTyped] = useState(settings.folder);
  const [listing, setListing] = useState<FolderListing>();
  const list = useRef<HTMLUListElement>(null);
  const feedback = useFeedback();

  const browse = (path: string): Promise<void> =>
    feedback.run(async () => {
      const { result, error } = await ask('browse-folders', { path });
      if (result) setListing(result);
      if (result && listing) setTyped(result.path);
      // The button that had the focus is about to go.
      list.current?.focus();
      return error;
    });
  const use = async (): Promise<boolean> => {
    const stored = change({ folder: typed });
    await feedback.run(async () => (await stored) ?? t('folderAccepted'));
    const isAccepted = !(await stored);
    if (isAccepted) setListing(undefined);
    return isAccepted;
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    void use();
  };
  const entries = listing ? [...(listing.parent ? [{ name: '', path: listing.parent }] : []), ...listing.folders] : [];

  const view = (
    <Section title="musicFolder">
      <form class="line wraps folder-form" onSubmit={submit}>
        <input
          required
          aria-label={t('folderPath')}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button
          type="button"
          class="button"
          aria-expanded={Boolean(listing)}
          onClick={() => (listing ? setListing(undefined) : browse(typed))}
        >
          {t('browse')}
        </button>
        <button type="submit" class={typed === settings.folder ? 'button' : 'button primary'}>
          {t('useFolder')}
        </button>
      </form>
      {listing && (
        <ul ref={list} class="folders" tabIndex={-1} aria-label={listing.path}>
          {entries.map(({ name, path }) => (
            <li key={path}>
              <button type="button" onClick={() => browse(path)}>
                <Icon name={name ? 'folder' : 'up'} />
                <bdi>{name || t('parentFolder')}</bdi>
              </button>
            </li>
          ))}
          {listing.truncated && <li class="muted">{t('moreFolders')}</li>}
        </ul>
      )}
      {feedback.view}
    </Section>
  );
  return { view, settle: async () => typed === settings.folder || use() };
}
