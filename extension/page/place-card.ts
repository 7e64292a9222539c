const GAP = 8;
/** A card is not made narrower than this to fit beside the player. */
const MIN_WIDTH = 340;

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface CardPlace {
  left: number;
  top: number;
  maxWidth: number;
  maxHeight: number;
}

/**
 * Where a card goes: below its button, else beside the player, else above. It never covers the player's seek bar. If it
 * fits nowhere whole, it gets the tallest of those places and scrolls.
 */
export function placeCard(card: Size, button: Box, view: Size, seekBar: Box = button): CardPlace {
  const [firstRow, lastRow, lastColumn] = [GAP, view.height - GAP, view.width - GAP];
  const inView = (y: number): number => Math.min(Math.max(y, firstRow), lastRow);
  const width = Math.min(card.width, lastColumn - GAP);
  const left = Math.max(GAP, Math.min(button.right, lastColumn) - width);
  const isInLineWithBar = left < seekBar.right && left + width > seekBar.left;
  const [barTop, barBottom] = isInLineWithBar ? [seekBar.top, seekBar.bottom] : [button.top, button.bottom];

  const column = { left, right: left + width };
  const rooms: Box[] = [
    { ...column, top: inView(Math.max(button.bottom, barBottom) + GAP), bottom: lastRow },
    { left: Math.max(button.right, seekBar.right) + GAP, right: lastColumn, top: firstRow, bottom: lastRow },
    { ...column, top: firstRow, bottom: inView(Math.min(button.top, barTop) - GAP) },
    { left: GAP, right: Math.min(button.left, seekBar.left) - GAP, top: firstRow, bottom: lastRow },
  ].filter((room) => room.right - room.left >= Math.min(width, MIN_WIDTH));

  const heightOf = ({ top, bottom }: Box): number => bottom - top;
  const tallest = rooms.reduce((best, room) => (heightOf(room) > heightOf(best) ? room : best));
  const room = rooms.find((each) => heightOf(each) >= card.height) ?? tallest;
  const [maxWidth, maxHeight] = [Math.min(width, room.right - room.left), heightOf(room)];
  const height = Math.min(card.height, maxHeight);
  // As near to the button as the room allows.
  return {
    left: Math.min(Math.max(left, room.left), room.right - maxWidth),
    top: Math.min(Math.max(button.bottom - height, room.top), room.bottom - height),
    maxWidth,
    maxHeight,
  };
}
