import { rm } from 'node:fs/promises';
import path from 'node:path';
import { Platform, Player, type Types } from 'youtubei.js';
import { z } from 'zod';
import { messageOf, TunekeepError } from '../../../shared/errors';
import { Blocked } from '../../system/blocked';
import { appFolders } from '../../system/folders';
import { log } from '../../system/log';
import { StoredFile } from '../../system/stored-file';
import { load, ORIGIN } from '../http';
import { ExtractedPlayer, runInSandbox } from './sandbox';

/** How long a player, or the knowledge that it defeats us, is kept before looking again. */
const FRESH_MS = 600_000;

const Cached = ExtractedPlayer.extend({ version: z.literal(1), id: z.string() });

const cachedPlayer = (): StoredFile<z.infer<typeof Cached>> =>
  new StoredFile(path.join(appFolders().cache, 'player.json'), Cached);

Platform.shim.eval = ({ output }) => runInSandbox({ kind: 'evaluate', code: output }) as Promise<Types.EvalResult>;

/** The part of YouTube's player that unscrambles media addresses. */
export class PlayerScript {
  private readonly player: Player;
  private fault: TunekeepError | undefined;

  constructor(id: string, { timestamp, output }: ExtractedPlayer) {
    this.player = new Player(id, timestamp, { output, exported: [] });
  }

  /** Sent with the player request, so that addresses are scrambled for this very script. */
  get timestamp(): number {
    return this.player.signature_timestamp;
  }

  async decipher(url: string | undefined, signatureCipher?: string): Promise<URL> {
    if (this.fault) throw this.fault;
    if (!URL.canParse(url ?? new URLSearchParams(signatureCipher).get('url') ?? ''))
      throw new TunekeepError('youtube.changed', 'The audio has no address');
    try {
      const address = new URL(await this.player.decipher(url, url ? undefined : signatureCipher));
      if (address.searchParams.get('n')?.startsWith('enhanced_except_')) throw new Error('it reported a failure');
      return address;
    } catch (error) {
      // Remembered, so that a script that hangs costs one deadline and not one for each route.
      this.fault = defeated(this.player.player_id, error);
      // A later release may extract it better.
      await rm(cachedPlayer().file, { force: true }).catch(() => undefined);
      throw this.fault;
    }
  }
}

const scripts = new Map<string, { script: Promise<PlayerScript>; until: number }>();
let current: { id: Promise<string>; until: number } | undefined;

/** `pinnedId` is the setting; `recheck` asks YouTube again which player is current. */
export async function playerScript(pinnedId: string, recheck = false): Promise<PlayerScript> {
  const id = pinnedId || (await currentId(recheck));
  let entry = scripts.get(id);
  if (!entry || entry.until < Date.now()) {
    entry = { script: loadScript(id), until: Date.now() + FRESH_MS };
    scripts.clear();
    scripts.set(id, entry);
    entry.script.catch((error) => error instanceof Blocked && scripts.delete(id));
  }
  return entry.script;
}

function currentId(recheck: boolean): Promise<string> {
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

async function loadScript(id: string): Promise<PlayerScript> {
  const cache = cachedPlayer();
  const cached = cache.readIfSound();
  if (cached?.id === id) return new PlayerScript(id, cached);
  const { status, body } = await load(`${ORIGIN}/s/player/${id}/player_es6.vflset/en_US/base.js`, {});
  if (status !== 200) {
    scripts.delete(id);
    throw defeated(id, `it could not be fetched (status ${status})`);
  }
  const extracted = await runInSandbox({ kind: 'extract', playerId: id, script: body.toString() })
    .then(ExtractedPlayer.parse)
    .catch((error) => Promise.reject(defeated(id, error)));
  cache.writeIfPossible({ version: 1, id, ...extracted });
  return new PlayerScript(id, extracted);
}

function defeated(id: string, cause: unknown): TunekeepError {
  const reason = (cause as { message?: string } | null)?.message ?? messageOf(cause);
  log(`player ${id} cannot be used: ${reason}`);
  return new TunekeepError('youtube.changed', `Player ${id} cannot be used: ${reason}`);
}
