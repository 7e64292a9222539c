import { useEffect, useRef, useState } from 'preact/hooks';
import type { Outcome } from '../../shared/protocol/messages';
import type { Status } from '../../shared/protocol/views';
import { ask } from '../bridge/client';
import type { SettingsProps } from './section';
import { isReady } from './status';

const LOOK_AGAIN_MS = 3000;

interface HostStatus {
  outcome?: Outcome<Status>;
  refresh(): Promise<void>;
  change: SettingsProps['change'];
}

/** The host's settings and checks. A change shows at once, and is taken back if the host refuses it. */
export function useStatus(): HostStatus {
  const [outcome, setOutcome] = useState<Outcome<Status>>();
  const turn = useRef(0);
  const refresh = async (): Promise<void> => {
    const asked = ++turn.current;
    const answer = await ask('status', {});
    // An answer from before the latest change would take that change back.
    if (asked === turn.current) setOutcome(answer);
  };
  useEffect(() => {
    void refresh();
    // Another tab, another browser or the command line may have changed something.
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);
  // Whatever the user mends outside the browser is noticed without a click.
  useEffect(() => {
    const timer = outcome && !isReady(outcome) ? setTimeout(refresh, LOOK_AGAIN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);

  const change: SettingsProps['change'] = async (changed) => {
    const asked = ++turn.current;
    setOutcome((now) =>
      now?.result ? { result: { ...now.result, settings: { ...now.result.settings, ...changed } } } : now,
    );
    const { error } = await ask('change-settings', changed);
    if (asked === turn.current) await refresh();
    return error;
  };
  return { outcome, refresh, change };
}
