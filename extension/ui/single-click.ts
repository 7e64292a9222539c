/** For a button whose place another takes once it is clicked. The rest of a double click would land on that one. */
export function singleClick(act: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => void (detail <= 1 && act());
}

/** The same for the keyboard, where a held Enter clicks again and again. */
export function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}
