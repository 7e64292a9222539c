import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { ask } from '../bridge/client';
import { realClick } from '../page/real-click';
import { t } from './text';

/** The offer to fetch yt-dlp. The click is the user's yes, and `onReady` then tries again what failed. */
export function YtDlpOffer({ onReady }: { onReady(): void }): JSX.Element {
  const [isFetching, setFetching] = useState(false);
  const [failure, setFailure] = useState<Problem>();
  const accept = async (): Promise<void> => {
    if (isFetching) return;
    setFetching(true);
    const { error } = await ask('get-yt-dlp', {});
    setFetching(false);
    setFailure(error);
    if (!error) onReady();
  };
  return (
    <div class="offer">
      <p class={failure ? 'problem' : 'muted'} role="status">
        {failure?.message ?? t('ytDlpHint')}
      </p>
      <button type="button" class="button primary" aria-disabled={isFetching} onClick={realClick(accept)}>
        {t(isFetching ? 'gettingYtDlp' : 'getYtDlp')}
      </button>
    </div>
  );
}
