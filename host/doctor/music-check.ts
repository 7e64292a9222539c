import { messageOf } from '../../shared/errors';
import type { Check } from '../../shared/protocol/views';
import type { Settings } from '../../shared/settings';
import { searchAnew } from '../metadata/album';

/** Wherever YouTube Music is offered, it has songs with this word. */
const COMMON_WORD = 'love';
const CONSEQUENCE = 'Songs still save, with names from their titles and without albums';

/** Whether albums can be looked up. Saving works without, so a fault here is a warning. */
export async function musicCheck({ albumLookup }: Settings, signal: AbortSignal): Promise<Check> {
  const name = 'albums';
  if (!albumLookup) return { name, state: 'skipped', detail: 'The album lookup is off' };
  try {
    if ((await searchAnew(COMMON_WORD, signal)).length > 0)
      return { name, state: 'ok', detail: 'YouTube Music answers' };
    const detail = `YouTube Music finds no songs at all, so it is probably not offered in your country. ${CONSEQUENCE}`;
    return { name, state: 'warning', detail };
  } catch (error) {
    return { name, state: 'warning', detail: `${messageOf(error)}. ${CONSEQUENCE}` };
  }
}
