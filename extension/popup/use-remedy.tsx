import type { JSX } from 'preact';
import { ask } from '../bridge/client';
import { t } from '../ui/text';
import { useQueueRows } from '../ui/use-queue-rows';
import { isolated } from '../ui/wording';
import { YtDlpOffer } from '../ui/yt-dlp-offer';

/** What the user can do for the runs under way, or for the last one that ended: a yes to the tab, or to yt-dlp. */
export function useRemedy(): JSX.Element | null {
  const queue = useQueueRows('queue');
  const history = useQueueRows('history');
  const rows = [...(queue.page?.rows ?? []), ...(history.page?.rows.slice(0, 1) ?? [])];
  const refresh = (): void => {
    queue.refresh();
    history.refresh();
  };
  const signedIn = rows.find((row) => row.row === 'run' && row.needsSignedInTab);
  const offered = rows.find((row) => row.row !== 'follow' && row.problem?.offer === 'get-yt-dlp');

  if (signedIn?.row === 'run') {
    const allow = (): void => void ask('allow-signed-in-tab', { runId: signedIn.runId }).then(refresh);
    return (
      <div class="banner offer">
        <p>{t('askSignedInTab', isolated(signedIn.title))}</p>
        <button type="button" class="button" onClick={allow}>
          {t('allowSignedInTab')}
        </button>
      </div>
    );
  }
  if (!offered || offered.row === 'follow') return null;
  return (
    <div class="banner">
      <p>{t('couldNotSave', isolated(offered.title))}</p>
      <YtDlpOffer onReady={() => void ask('retry', { runId: offered.runId }).then(refresh)} />
    </div>
  );
}
