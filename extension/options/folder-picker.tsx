import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import type { FolderListing } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { Icon } from '../ui/icon';
import { ProblemLine } from '../ui/page';
import { t } from '../ui/text';

interface Props {
  label: string;
  path: string;
  onPath(path: string): void;
  /** Beside the field. */
  children?: ComponentChildren;
}

/** A folder's path, typed or browsed to. */
export function FolderPicker({ label, path, onPath, children }: Props): JSX.Element {
  const [listing, setListing] = useState<FolderListing>();
  const [problem, setProblem] = useState<Problem>();
  const list = useRef<HTMLUListElement>(null);
  const browse = async (folder: string): Promise<void> => {
    const { result, error } = await ask('browse-folders', { path: folder });
    setProblem(error);
    if (result) setListing(result);
    if (result && listing) onPath(result.path);
    // The button that had the focus is about to go.
    list.current?.focus();
  };

  const entries = listing ? [...(listing.parent ? [{ name: '', path: listing.parent }] : []), ...listing.folders] : [];
  return (
    <>
      <div class="line wraps folder-field">
        <input required aria-label={label} value={path} onInput={(event) => onPath(event.currentTarget.value)} />
        <button
          type="button"
          class="button"
          aria-expanded={Boolean(listing)}
          onClick={() => (listing ? setListing(undefined) : browse(path))}
        >
          {t('browse')}
        </button>
        {children}
      </div>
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
      <ProblemLine problem={problem} />
    </>
  );
}
