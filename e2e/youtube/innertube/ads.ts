import type { Profile } from '../profile';

const skippable = (seconds: number) => ({
  instreamVideoAdRenderer: { skipOffsetMilliseconds: Math.round(seconds * 1000), playerVars: 'length_seconds=90' },
});
const unskippable = (seconds: number) => ({
  instreamVideoAdRenderer: { playerVars: `autoplay=1&length_seconds=${seconds}` },
});

const placement = (kind: string, renderer: object) => ({
  adPlacementRenderer: { config: { adPlacementConfig: { kind } }, renderer },
});
const layout = (renderingContent: object) => ({ playerBytesAdLayoutRenderer: { renderingContent } });
const slot = (triggerEvent: string, content: object) => ({
  adSlotRenderer: { adSlotMetadata: { triggerEvent }, fulfillmentContent: { fulfilledLayout: layout(content) } },
});

/** A pre-roll of two ads that add up to `seconds`, and a long later ad that must not be waited for. */
export function adFields(seconds: number, style: Profile['adLayout']): object {
  if (!seconds) return {};
  const whole = Math.floor(seconds / 2);
  const preRoll = [skippable(seconds - whole), ...(whole ? [unskippable(whole)] : [])];
  const later = unskippable(600);
  if (style === 'placements') {
    const first = preRoll.map((ad) => placement('AD_PLACEMENT_KIND_START', ad));
    return { adPlacements: [...first, placement('AD_PLACEMENT_KIND_END', later)] };
  }
  const sequence = { playerBytesSequentialLayoutRenderer: { sequentialLayouts: preRoll.map(layout) } };
  return {
    adSlots: [slot('SLOT_TRIGGER_EVENT_BEFORE_CONTENT', sequence), slot('SLOT_TRIGGER_EVENT_AFTER_CONTENT', later)],
  };
}
