import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import { releaseMismatch } from '../../shared/protocol/versions';
import type { NewerRelease } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import { t } from './text';

/** Says which side to update when extension and host come from different releases, or else that a newer one is out. */
export function VersionNote(): JSX.Element | null {
  const [mismatch, setMismatch] = useState<Problem>();
  const [newer, setNewer] = useState<NewerRelease>();
  useEffect(() => {
    void ask('newer-release', {}).then(({ result }) => setNewer(result?.newer));
    void ask('hello', {}).then(({ result }) =>
      setMismatch(result && releaseMismatch(browser.runtime.getManifest().version, result.version)),
    );
  }, []);
  if (mismatch) {
    return (
      <p class="banner" role="status">
        {mismatch.message}
      </p>
    );
  }
  if (!newer) return null;
  return (
    <p class="muted" role="status">
      {t('newerVersion', newer.version)}{' '}
      <a class="link" href={newer.page} target="_blank" rel="noreferrer">
        {t('seeRelease')}
      </a>
    </p>
  );
}
