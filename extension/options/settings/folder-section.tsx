import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Result } from '../../../shared/protocol/requests';
import { ask } from '../../bridge/client';
import { Question } from '../../ui/question';
import { t } from '../../ui/text';
import { isolated, sizeText, tracksText } from '../../ui/wording';
import { FolderPicker } from '../folder-picker';
import { Section, type SettingsProps, useFeedback } from '../section';
import { useTransfer } from '../transfer';
import { useDraft } from '../use-draft';

interface FolderSection {
  view: JSX.Element;
  /** Stores a path that was typed or browsed to, but not yet used. False if the host refuses it, or the user is asked. */
  settle(): Promise<boolean>;
}

/** A typed or browsed path, which the host tries writing to before it accepts it. The music can move along. */
export function useFolderSection({ settings, change }: SettingsProps): FolderSection {
  const [typed, setTyped] = useDraft<string | null>('music folder', null);
  const [offer, setOffer] = useState<Result<'plan-move'>>();
  const feedback = useFeedback();
  const moving = useTransfer('move', () => void change({}));
  const folder = typed ?? settings.folder;

  const use = async (): Promise<boolean> => {
    const stored = change({ folder });
    await feedback.run(async () => (await stored) ?? t('folderAccepted'));
    if (!(await stored)) setTyped(null);
    return !(await stored);
  };
  const useOrAsk = async (): Promise<boolean> => {
    const { result } = await ask('plan-move', { folder });
    if (!result?.tracks) return use();
    setOffer(result);
    return false;
  };
  const move = (): Promise<void> =>
    feedback.run(async () => {
      const refusal = await moving.start(ask('start-move', { folder }));
      if (!refusal) setTyped(null);
      return refusal;
    });
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!moving.isRunning) void useOrAsk();
  };

  const view = (
    <Section title="musicFolder">
      <form class="stack" onSubmit={submit}>
        <FolderPicker key={settings.folder} label={t('folderPath')} path={folder} onPath={setTyped}>
          <button
            type="submit"
            class={folder === settings.folder ? 'button' : 'button primary'}
            aria-disabled={moving.isRunning}
          >
            {t('useFolder')}
          </button>
        </FolderPicker>
      </form>
      {offer && (
        <Question
          title={t('askMove')}
          answers={[
            { label: t('leaveThem'), run: () => void use() },
            { label: t('moveTracks', tracksText(offer.tracks)), run: () => void move() },
          ]}
          onClose={() => setOffer(undefined)}
        >
          <p>{t('askMoveWhat', isolated(settings.folder), tracksText(offer.tracks), sizeText(offer.bytes))}</p>
          <p class="muted">{t('askMoveHint')}</p>
        </Question>
      )}
      {feedback.view}
      {moving.view}
    </Section>
  );
  return { view, settle: async () => folder === settings.folder || useOrAsk() };
}
