/** Three bytes a pixel, row by row. */
export interface Picture {
  width: number;
  height: number;
  rgb: Buffer;
}

export interface Square {
  x: number;
  y: number;
  side: number;
}

/** How far JPEG noise may stray from a bar's colour. */
const TOLERANCE = 20;
/** The widest real bars: an upright video in a 16:9 frame. Wider ones are the artwork's own background. */
const MAX_BAR_SHARE = 0.36;

/** The largest centred square that is free of bars. */
export function squareWithoutBars({ width, height, rgb }: Picture): Square {
  const rows = barDepth(rgb, height, width, (line, along) => line * width + along);
  const innerHeight = height - 2 * rows;
  const columns = barDepth(rgb, width, innerHeight, (line, along) => (along + rows) * width + line);
  const side = Math.min(width - 2 * columns, innerHeight);
  // A plain margin on all four sides of a wide picture belongs to the artwork, unless it is a 4:3 letterbox.
  const isMargin = rows > 0 && columns > 0 && width / height > 1.5;
  const kept = (isMargin ? Math.min(width, height) : side) & ~1;
  return { x: (width - kept) >> 1, y: (height - kept) >> 1, side: kept };
}

/** How many lines at both ends are of one flat colour. */
function barDepth(
  rgb: Buffer,
  lines: number,
  length: number,
  pixelAt: (line: number, along: number) => number,
): number {
  const colour = rgb.subarray(pixelAt(0, 0) * 3);
  const isFlat = (line: number): boolean => {
    for (let along = 0; along < length; along += 2) {
      for (let channel = 0; channel < 3; channel++) {
        const value = rgb[pixelAt(line, along) * 3 + channel] ?? 0;
        if (Math.abs(value - (colour[channel] ?? 0)) > TOLERANCE) return false;
      }
    }
    return true;
  };
  let depth = 0;
  while (depth < lines / 2 && isFlat(depth) && isFlat(lines - 1 - depth)) depth++;
  // A bar's edge is blurred over a line or two, which go with it.
  return depth < 4 || depth > lines * MAX_BAR_SHARE ? 0 : depth + 2;
}
