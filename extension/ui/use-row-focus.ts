import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface RowFocus {
  ref: RefObject<HTMLElement | null>;
  onFocusIn(event: FocusEvent): void;
}

/** When the focused control leaves the list, its like in the row now at that place takes the focus. */
export function useRowFocus(): RowFocus {
  const ref = useRef<HTMLElement>(null);
  const last = useRef<{ control: HTMLElement; place: number } | undefined>(undefined);
  useLayoutEffect(() => {
    const list = ref.current;
    if (!list || !last.current || last.current.control.isConnected) return;
    const { control, place } = last.current;
    last.current = undefined;
    if (document.activeElement !== document.body) return;
    const rowAt = (position: number): Element | null => list.querySelector(`[aria-posinset="${position}"]`);
    const buttons = [...((rowAt(place) ?? rowAt(place - 1))?.querySelectorAll('button') ?? [])];
    const like = buttons.find(({ title }) => title === control.title);
    (like ?? buttons[0] ?? list).focus({ preventScroll: true });
  });
  const onFocusIn = ({ target }: FocusEvent): void => {
    const control = target as HTMLElement;
    last.current = { control, place: Number(control.closest('li')?.getAttribute('aria-posinset')) };
  };
  return { ref, onFocusIn };
}
