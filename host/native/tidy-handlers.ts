import { once } from 'node:events';
import { messageOf, TunekeepError } from '../../shared/errors';
import type { AskBrowser } from '../../shared/protocol/questions';
import { log } from '../system/log';
import type { Tidy } from '../tidy/tidy';
import type { Handlers } from './connection';
import { musicLibrary } from './queue-handlers';

type TidyHandlers = Pick<Handlers, 'tidy' | 'plan-tidy' | 'apply-tidy' | 'stop-tidy' | 'undo-tidy'>;

let working: { tidy: Tidy; ended: Promise<void> } | undefined;

export const isTidying = (): boolean => working !== undefined;

/** A phase outlasts the request that starts it. The page asks how far it has come. */
export function tidyHandlers(browser: AskBrowser): TidyHandlers {
  let last: Tidy | undefined;
  let shownPlanId: string | undefined;
  const current = async (): Promise<Tidy> => {
    const { Tidy } = await import('../tidy/tidy');
    // A phase stays with its folder, also when the settings change under it.
    last = working?.tidy ?? (last?.library === musicLibrary() ? last : new Tidy(musicLibrary()));
    return last;
  };

  /** Answers once the phase shows, or with the reason why it could not begin. */
  const start = async (phase: (tidy: Tidy) => Promise<void>): Promise<Record<string, never>> => {
    const tidy = await current();
    await tidy.take();
    const begun = once(tidy, 'begun');
    const running = phase(tidy).finally(() => {
      tidy.removeAllListeners().release();
      working = undefined;
    });
    working = { tidy, ended: running.catch((error) => log(`tidy stopped: ${messageOf(error)}`)) };
    await Promise.race([begun, running]);
    return {};
  };

  return {
    tidy: async ({ offset, limit }) => {
      const view = await (await current()).view(offset, limit);
      shownPlanId = view.planId;
      return view;
    },
    'plan-tidy': async () => {
      await start((tidy) => tidy.plan({ browser, waitsOutRefusals: true }));
      shownPlanId = last?.planId;
      return {};
    },
    'apply-tidy': ({ acceptOffers, planId = shownPlanId }) => start((tidy) => tidy.apply(acceptOffers, planId)),
    'undo-tidy': () => start((tidy) => tidy.undo()),
    'stop-tidy': async () => {
      if (!working && (await current()).isAtWorkElsewhere) throw new TunekeepError('tidy.busy');
      working?.tidy.stop();
      await working?.ended;
      return {};
    },
  };
}
