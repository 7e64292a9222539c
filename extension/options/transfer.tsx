import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../shared/errors';
import { problem } from '../../shared/errors';
import type { Outcome } from '../../shared/protocol/messages';
import type { TransferView } from '../../shared/protocol/transfers';
import { ask } from '../bridge/client';
import { IconButton } from '../ui/icon';
import { t } from '../ui/text';
import { failureText, isolated, tracksText } from '../ui/wording';
import { useDraft } from './use-draft';

const POLL_MS = 300;

export interface Transfer {
  isRunning: boolean;
  /** Follows what this request starts, and returns its refusal. */
  start(asking: Promise<Outcome<unknown>>): Promise<Problem | undefined>;
  view: JSX.Element;
}

/** The host's copy or move, with how far it has come. One that is under way, or has ended unseen, is shown too. */
export function useTransfer(kind: TransferView['kind'], onEnded?: () => void): Transfer {
  const [shown, setShown] = useState<TransferView>();
  const [isAwaited, setAwaited] = useDraft(`awaited ${kind}`, false);
  const isRunning = shown?.state === 'running';
  const current = async (): Promise<TransferView | undefined> => {
    const transfer = (await ask('transfer', {})).result?.transfer;
    return transfer?.kind === kind ? transfer : undefined;
  };
  useEffect(() => void current().then((found) => (isAwaited || found?.state === 'running') && setShown(found)), []);
  useEffect(() => {
    if (!shown) return;
    setAwaited(isRunning);
    if (!isRunning) return onEnded?.();
    const lost: TransferView = { ...shown, state: 'stopped', problem: problem('host.stopped') };
    const timer = setTimeout(async () => setShown((await current()) ?? lost), POLL_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  return {
    isRunning,
    start: async (asking) => {
      const { error } = await asking;
      setAwaited(!error);
      if (!error) setShown(await current());
      return error;
    },
    view: <div role="status">{shown && <TransferNote transfer={shown} onClose={() => setShown(undefined)} />}</div>,
  };
}

function TransferNote({ transfer, onClose }: { transfer: TransferView; onClose(): void }): JSX.Element {
  const { state, done, of, failed, failures, problem } = transfer;
  const isRunning = state === 'running';
  return (
    <div class="news">
      <div class="gap">
        <p>{stateText(transfer)}</p>
        {isRunning && <span class="meter" style={{ '--done': of ? done / of : 0 }} />}
        {problem && <p class="problem">{problem.message}</p>}
        {failures.map((failure) => (
          <p key={failure.title} class="problem">
            {failureText(failure)}
          </p>
        ))}
        {failed > failures.length && <p class="problem">{t('moreFailed', failed - failures.length)}</p>}
      </div>
      {isRunning ? (
        <button type="button" class="link" onClick={() => ask('stop-transfer', {})}>
          {t('stop')}
        </button>
      ) : (
        <IconButton icon="close" label={t('close')} onClick={onClose} />
      )}
    </div>
  );
}

function stateText({ kind, state, folder, done, of, failed }: TransferView): string {
  if (state === 'running') return of ? t(`${kind}_running`, done, of) : t('working');
  if (state === 'stopped') return t(`${kind}_stopped`, done, of);
  if (kind === 'move') return t('move_done', tracksText(of), isolated(folder));
  return of ? t('copy_done', tracksText(of - failed), isolated(folder)) : t('copy_upToDate', isolated(folder));
}
