import { arrayOf, dig, findAll, findFirst, textOf } from '../json';
import type { PlayerResponse } from './response';

const MAX_WAIT_MS = 180_000;

/** Media is refused until the ads before the video could have been skipped. */
export function adWaitMs({ adPlacements, adSlots }: PlayerResponse): number {
  const preRolls = [
    ...arrayOf(adPlacements).filter(
      (ad) => dig(findFirst(ad, 'adPlacementConfig'), 'kind') === 'AD_PLACEMENT_KIND_START',
    ),
    ...arrayOf(adSlots).filter((ad) => findFirst(ad, 'triggerEvent') === 'SLOT_TRIGGER_EVENT_BEFORE_CONTENT'),
  ];
  const waits = findAll(preRolls, 'instreamVideoAdRenderer').map((ad) => {
    const seconds = new URLSearchParams(textOf(dig(ad, 'playerVars'))).get('length_seconds');
    return Number(dig(ad, 'skipOffsetMilliseconds') ?? Number(seconds) * 1000) || 0;
  });
  return Math.min(
    MAX_WAIT_MS,
    waits.reduce((sum, wait) => sum + wait, 0),
  );
}
