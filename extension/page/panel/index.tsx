import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Outcome } from '../../../shared/protocol/messages';
import type { Preview } from '../../../shared/protocol/views';
import { ask } from '../../bridge/client';
import { Icon } from '../../ui/icon';
import { t } from '../../ui/text';
import { Popover } from '../popover';
import { PanelForm, type PanelProps } from './form';

/** Names, format, clip and chapters before a save, and corrections after one. */
export function Panel(props: PanelProps): JSX.Element {
  const [outcome, setOutcome] = useState<Outcome<Preview>>();
  useEffect(() => void ask('preview', { videoId: props.videoId }).then(setOutcome), [props.videoId]);
  return (
    <Popover class="panel" role="dialog" label={t('saveOptions')} onClose={props.onClose}>
      {outcome?.result && <PanelForm {...props} preview={outcome.result} />}
      {outcome?.error && (
        <p role="alert" class="problem">
          {outcome.error.message}
        </p>
      )}
      {!outcome && (
        <p class="muted loading" role="status">
          <Icon name="spinner" /> {t('loading')}
        </p>
      )}
    </Popover>
  );
}
