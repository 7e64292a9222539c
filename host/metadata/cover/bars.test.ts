import { expect, test } from 'vitest';
import { squareWithoutBars } from './bars';

/** A busy picture of the inner size, centred on a flat colour. */
function picture(width: number, height: number, innerWidth: number, innerHeight: number, bar = 0) {
  const isInside = (pixel: number) =>
    Math.abs((pixel % width) + 0.5 - width / 2) < innerWidth / 2 &&
    Math.abs(Math.floor(pixel / width) + 0.5 - height / 2) < innerHeight / 2;
  return {
    width,
    height,
    rgb: Buffer.from(
      Array.from({ length: width * height * 3 }, (_, at) => (isInside(Math.floor(at / 3)) ? (at * 97) % 251 : bar)),
    ),
  };
}

test.each([
  ['no bars', picture(320, 180, 320, 180), 180],
  ['coloured side bars', picture(320, 180, 180, 180, 140), 180],
  ['a letterbox', picture(240, 180, 240, 134), 134],
  ['both', picture(240, 180, 134, 134), 134],
  ['an upright video', picture(320, 180, 100, 180), 100],
  ['one flat colour', picture(320, 180, 0, 0), 180],
])('%s', (_, image, expected) => {
  const { x, y, side } = squareWithoutBars(image);
  expect(expected - side).toBeGreaterThanOrEqual(0);
  expect(expected - side).toBeLessThanOrEqual(4);
  expect([2 * x + side, 2 * y + side]).toEqual([image.width, image.height]);
});
