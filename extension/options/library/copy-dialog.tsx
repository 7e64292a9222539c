import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../../../shared/errors';
import type { Outcome } from '../../../shared/protocol/messages';
import type { CopyOutlook, CopyWish, Drive } from '../../../shared/protocol/transfers';
import { ask } from '../../bridge/client';
import { Dialog } from '../../ui/dialog';
import { ProblemLine } from '../../ui/page';
import { t } from '../../ui/text';
import { isolated, sizeText, tracksText } from '../../ui/wording';
import { FolderPicker } from '../folder-picker';
import { Option } from '../settings/option';
import type { Transfer } from '../transfer';

const LOOK_FOR_DRIVES_MS = 2000;
const TYPING_MS = 300;

/** What is to be copied. With nothing set, it is the whole library. */
export interface CopySubject extends Pick<CopyWish, 'playlist' | 'paths'> {
  title?: string;
}

type Choices = Required<Pick<CopyWish, 'folder' | 'asMp3'>>;

/** The drives that are plugged in, also one that comes while the dialog is open. */
function useDrives(): Drive[] | undefined {
  const [drives, setDrives] = useState<Drive[]>();
  useEffect(() => {
    const look = async (): Promise<void> => setDrives((await ask('drives', {})).result?.drives ?? []);
    const timer = setTimeout(look, drives ? LOOK_FOR_DRIVES_MS : 0);
    return () => clearTimeout(timer);
  }, [drives]);
  return drives;
}

/** The last copy's, since a stick is mostly filled again. They are not in the extension's storage, which content scripts read. */
function useChoices(): [Choices, (change: Partial<Choices>) => void] {
  const [choices, setChoices] = useState<Choices>(() => ({
    folder: '',
    asMp3: false,
    ...JSON.parse(localStorage.getItem('device') ?? '{}'),
  }));
  const choose = (change: Partial<Choices>): void => {
    setChoices({ ...choices, ...change });
    localStorage.setItem('device', JSON.stringify({ ...choices, ...change }));
  };
  return [choices, choose];
}

function outlookText({ toCopy, alreadyThere, toDelete, bytes, freeBytes }: CopyOutlook): string {
  const parts = [
    toCopy > 0 && t('toCopy', tracksText(toCopy), sizeText(bytes)),
    alreadyThere > 0 && t('alreadyThere', alreadyThere),
    toDelete > 0 && t('toDelete', toDelete),
    freeBytes !== undefined && t('free', sizeText(freeBytes)),
  ];
  return parts.filter(Boolean).join(' · ');
}

interface Props {
  subject: CopySubject;
  copying: Transfer;
  onClose(): void;
}

/** Asks where to, and says what the copy would take before it starts. */
export function CopyDialog({ subject: { title, ...tracks }, copying, onClose }: Props): JSX.Element {
  const [choices, choose] = useChoices();
  const [outlook, setOutlook] = useState<Outcome<CopyOutlook>>();
  const [refusal, setRefusal] = useState<Problem>();
  const drives = useDrives();
  const wish = { ...tracks, ...choices };
  const hasFolder = Boolean(choices.folder.trim());

  useEffect(() => {
    let isLatest = true;
    setOutlook(undefined);
    setRefusal(undefined);
    const plan = (): void => void ask('plan-copy', wish).then((outcome) => isLatest && setOutlook(outcome));
    const timer = hasFolder ? setTimeout(plan, TYPING_MS) : undefined;
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [choices, drives?.length]);

  const problem = refusal ?? outlook?.error ?? outlook?.result?.problem;
  const canStart = Boolean(outlook?.result && !outlook.result.problem);
  const start = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!canStart) return;
    const refused = await copying.start(ask('start-copy', wish));
    setRefusal(refused);
    if (!refused) onClose();
  };
  return (
    <Dialog title={title ? t('copyTitle', isolated(title)) : t('copyLibraryTitle')} onClose={onClose}>
      <form class="stack" onSubmit={start}>
        <p class="muted">{t(drives?.length ? 'chooseDrive' : 'plugIn')}</p>
        {Boolean(drives?.length) && (
          <div class="views drives">
            {drives?.map(({ name, path }) => (
              <button
                key={path}
                type="button"
                class="button"
                aria-pressed={path === choices.folder}
                onClick={() => choose({ folder: path })}
              >
                {name}
              </button>
            ))}
          </div>
        )}
        <FolderPicker label={t('deviceFolder')} path={choices.folder} onPath={(folder) => choose({ folder })} />
        <Option
          label={t('asMp3')}
          hint={t('asMp3Hint')}
          isChecked={choices.asMp3}
          onChange={(asMp3) => choose({ asMp3 })}
        />
        <p role="status">{outlook?.result ? outlookText(outlook.result) : hasFolder && !outlook && t('working')}</p>
        {outlook?.result?.isNewFolder && <p class="warned">{t('newDeviceFolder')}</p>}
        <ProblemLine problem={problem} />
        <p class="hint">{t('copyPromise')}</p>
        <button type="submit" class="button primary" aria-disabled={!canStart}>
          {t('copy')}
        </button>
      </form>
    </Dialog>
  );
}
