import path from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../../shared/errors';
import { VERSION } from '../../../shared/identity';
import { isNewer } from '../../../shared/protocol/versions';
import type { NewerRelease } from '../../../shared/protocol/views';
import { type Clock, wallClock } from '../clock';
import { appFolders } from '../folders';
import { log } from '../log';
import { readSettings } from '../settings';
import { StoredFile, type StoredValue } from '../stored-file';
import { BUILD } from './build';

const DAY_MS = 24 * 3_600_000;
const DEADLINE_MS = 5000;
const MAX_BYTES = 200_000;

/** release.json. The route table in it is judged by its own reader, so that a bad one hides no version. */
const Published = z.object({ latest: z.string().regex(/^\d{1,4}\.\d{1,4}\.\d{1,4}$/), routes: z.unknown().optional() });
const Seen = z.object({ version: z.literal(1), lookedAt: z.number(), published: Published.optional() });
type Seen = z.infer<typeof Seen>;

interface Parts {
  /** Empty when there is none, or the user has turned the check off. */
  address(): string;
  store(): StoredValue<Seen>;
  load(url: string): Promise<string>;
  clock: Clock;
}

/** What the project's release page says: the newest version, and the newest route table. Nothing is installed from it. */
export class ReleasePage {
  private looking: Promise<boolean> | undefined;

  constructor(private readonly parts: Parts) {}

  /** Asks the page, unless some Tunekeep process has done so within a day. Never throws. Returns whether it answered. */
  look(): Promise<boolean> {
    this.looking ??= this.lookIfDue()
      .catch((error) => {
        log(`the release page could not be read: ${messageOf(error)}`);
        return false;
      })
      .finally(() => {
        this.looking = undefined;
      });
    return this.looking;
  }

  get newer(): NewerRelease | undefined {
    const latest = this.published?.latest;
    return latest && isNewer(latest, VERSION) ? { version: latest, page: this.parts.address() } : undefined;
  }

  get published(): Seen['published'] {
    return this.parts.address() ? this.parts.store().readIfSound()?.published : undefined;
  }

  private async lookIfDue(): Promise<boolean> {
    const { address, load, clock } = this.parts;
    const store = this.parts.store();
    const isDue = (): boolean => Math.abs(clock.now() - (store.readIfSound()?.lookedAt ?? 0)) >= DAY_MS;
    if (!address() || !isDue()) return false;
    // The day is used up before asking, so that a page that fails is not asked again and again.
    const isOurTurn = await store.exclusively(() => {
      if (!isDue()) return false;
      store.write({ ...store.readIfSound(), version: 1, lookedAt: clock.now() });
      return true;
    });
    if (!isOurTurn) return false;
    const published = Published.parse(JSON.parse(await load(`${address().replace(/\/$/, '')}/download/release.json`)));
    store.write({ version: 1, lookedAt: clock.now(), published });
    return true;
  }
}

async function load(url: string): Promise<string> {
  const { loadOnce } = await import('../http/load');
  const { status, body } = await loadOnce(url, {}, MAX_BYTES, AbortSignal.timeout(DEADLINE_MS));
  if (status !== 200) throw new Error(`It answered ${status}`);
  return body.toString();
}

export const releasePage: ReleasePage = new ReleasePage({
  address: () => (BUILD.releasePage && readSettings().updateCheck ? BUILD.releasePage : ''),
  store: () => new StoredFile(path.join(appFolders().cache, 'release.json'), Seen),
  load,
  clock: wallClock,
});
