import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ignoreHeldEnter } from './single-click';

interface RowFocus {
  ref: RefObject<HTMLElement | null>;
  onFocusIn(event: FocusEvent): void;
  onFocusOut(event: FocusEvent): void;
  onKeyDown(event: KeyboardEvent): void;
}

const controlsOf = (row: Element | null | undefined): HTMLElement[] => [
  ...(row?.querySelectorAll<HTMLElement>('button, input') ?? []),
];

/** The control in another row that does what this one does, or else its first. */
function likeIn(row: Element | null | undefined, control: HTMLElement): HTMLElement | undefined {
  const shown = controlsOf(row).filter((each) => each.checkVisibility());
  const isLike = ({ tagName, className, title }: HTMLElement): boolean =>
    tagName === control.tagName && className === control.className && title === control.title;
  return shown.find(isLike) ?? shown.find(({ tagName }) => tagName === control.tagName) ?? shown[0];
}

/**
 * Tab stops in one row of a list, and the arrows move between rows. When the focused control leaves the list, its like in
 * the row now at that place takes the focus.
 */
export function useRowFocus(): RowFocus {
  const ref = useRef<HTMLElement>(null);
  const last = useRef<{ control: HTMLElement; place: number; isLeft?: boolean } | undefined>(undefined);

  const rowsWithControls = (): HTMLElement[] =>
    [...(ref.current?.querySelectorAll('li') ?? [])].filter((row) => controlsOf(row).length > 0);
  const firstInView = (): Element | undefined =>
    rowsWithControls().find(({ offsetTop }) => offsetTop >= (ref.current?.scrollTop ?? 0));

  const setTabStops = (): void => {
    const rows = rowsWithControls();
    const current = rows.find((row) => row.contains(last.current?.control ?? null)) ?? firstInView() ?? rows[0];
    for (const row of rows) for (const control of controlsOf(row)) control.tabIndex = row === current ? 0 : -1;
  };

  useLayoutEffect(() => {
    const list = ref.current;
    if (list && last.current && !last.current.control.isConnected) {
      const { control, place, isLeft } = last.current;
      last.current = undefined;
      const rowAt = (position: number): Element | null => list.querySelector(`[aria-posinset="${position}"]`);
      if (!isLeft && document.activeElement === document.body)
        (likeIn(rowAt(place) ?? rowAt(place - 1), control) ?? list).focus({ preventScroll: true });
    }
    setTabStops();
  });

  const onFocusIn = ({ target }: FocusEvent): void => {
    const control = target as HTMLElement;
    last.current = { control, place: Number(control.closest('li')?.getAttribute('aria-posinset')) };
    setTabStops();
  };

  // A dialog that a row has opened gives the focus back.
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (last.current && relatedTarget instanceof Element) last.current.isLeft = !relatedTarget.closest('dialog');
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    ignoreHeldEnter(event);
    const control = event.target as HTMLElement;
    const way = ({ ArrowDown: 'nextElementSibling', ArrowUp: 'previousElementSibling' } as const)[event.key];
    let row = way && (control === ref.current ? firstInView() : control.closest('li')?.[way]);
    while (way && row && !likeIn(row, control)) row = row[way];
    if (!row) return;
    event.preventDefault();
    likeIn(row, control)?.focus();
  };
  return { ref, onFocusIn, onFocusOut, onKeyDown };
}
