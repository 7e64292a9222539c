import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import { releaseMismatch } from '../../shared/protocol/versions';
import { ask } from '../bridge/client';

/** Says which side to update when extension and host come from different releases. */
export function VersionNote(): JSX.Element | null {
  const [mismatch, setMismatch] = useState<Problem>();
  useEffect(() => {
    void ask('hello', {}).then(({ result }) =>
      setMismatch(result && releaseMismatch(browser.runtime.getManifest().version, result.version)),
    );
  }, []);
  return mismatch ? (
    <p class="banner" role="status">
      {mismatch.message}
    </p>
  ) : null;
}
