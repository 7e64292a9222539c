export const MAX_ITEMS_LENGTH = 2000;

/** First and last position of each stretch, counted from 1. */
export type Positions = [first: number, last: number][];

/** Reads `1-5,8,20-`. */
export function parsePositions(text: string): Positions | undefined {
  const positions: Positions = [];
  for (const written of text.split(',')) {
    const [, first, dash, last] = /^\s*(\d{1,6})\s*(?:([-–])\s*(\d{1,6})?\s*)?$/.exec(written) ?? [];
    const end = dash ? Number(last ?? Infinity) : Number(first);
    if (!(Number(first) >= 1 && end >= Number(first))) return undefined;
    positions.push([Number(first), end]);
  }
  return positions;
}

export function includesPosition(positions: Positions, position: number): boolean {
  return positions.some(([first, last]) => position >= first && position <= last);
}
