import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeCard } from './place-card';

const box = (left, top, width, height) => ({ left, top, right: left + width, bottom: top + height });
const card = { width: 400, height: 430 };

test('a card goes below its button if it fits, and else beside the player', () => {
  const [button, seekBar] = [box(600, 600, 180, 36), box(36, 500, 820, 44)];
  expect(placeCard(card, button, { width: 1280, height: 1100 }, seekBar)).toMatchObject({ left: 380, top: 644 });
  expect(placeCard(card, button, { width: 1280, height: 800 }, seekBar)).toMatchObject({ left: 864, top: 206 });
});

test('in any window, a card is in view and off the seek bar', () => {
  const sizes = [fc.integer({ min: 360, max: 2000 }), fc.integer({ min: 300, max: 1200 }), fc.nat(100), fc.nat(100)];
  const holds = (width, height, share, down) => {
    const seekBar = box(24, (height * down) / 100 - 120, (width - 48) * (0.5 + share / 200), 44);
    const place = placeCard(card, box(seekBar.right - 180, seekBar.bottom + 50, 180, 36), { width, height }, seekBar);
    const { left, top, right, bottom } = box(
      place.left,
      place.top,
      place.maxWidth,
      Math.min(card.height, place.maxHeight),
    );
    expect([left >= 0, top >= 0, right <= width, bottom <= height, bottom - top > 70]).not.toContain(false);
    expect(left >= seekBar.right || right <= seekBar.left || top >= seekBar.bottom || bottom <= seekBar.top).toBe(true);
  };
  fc.assert(fc.property(...sizes, holds), { seed: 22, numRuns: 500 });
});
