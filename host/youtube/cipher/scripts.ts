import { TunekeepError } from '../../../shared/errors';
import { load, ORIGIN } from '../http';

/** One player comes in several builds, which hide their code differently. In the order in which they are tried. */
const BUILD_PATHS = {
  es6: 'player_es6.vflset/en_US/base.js',
  tv: 'tv-player-ias.vflset/tv-player-ias.js',
  ias: 'player_ias.vflset/en_US/base.js',
};
export type Build = keyof typeof BUILD_PATHS;
export const BUILDS = Object.keys(BUILD_PATHS) as Build[];

const FRESH_MS = 600_000;
let current: { id: Promise<string>; until: number } | undefined;

export function currentPlayerId(recheck: boolean): Promise<string> {
  if (recheck || !current || current.until < Date.now()) {
    const id = load(`${ORIGIN}/iframe_api`, {}).then(({ body }) => {
      const found = /player\\?\/([\w-]{6,16})\\?\//.exec(body.toString())?.[1];
      if (!found) throw new TunekeepError('youtube.changed', 'The current player is not named');
      return found;
    });
    current = { id, until: Date.now() + FRESH_MS };
    id.catch(() => {
      current = undefined;
    });
  }
  return current.id;
}

export type Fetched = { script: string } | { reason: string };

export async function fetchScript(playerId: string, build: Build): Promise<Fetched> {
  const { status, body } = await load(`${ORIGIN}/s/player/${playerId}/${BUILD_PATHS[build]}`, {});
  return status === 200 ? { script: body.toString() } : { reason: `it could not be fetched (status ${status})` };
}
