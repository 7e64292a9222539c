import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from '../ui/icon';
import { t } from '../ui/text';
import { PLAYER_CONTROLS, seekBarBox } from './anchors';
import { placeCard } from './place-card';

/** Fired on the button's element when it has been put in a new place. */
export const MOVED = 'tunekeep-moved';

interface Props {
  class: string;
  role: 'dialog' | 'alert' | 'status';
  label?: string;
  onClose(): void;
  children: ComponentChildren;
}

/** A card beside the button. It lies in the top layer, where YouTube's rows cannot clip it. */
export function Popover({ class: name, role, label, onClose, children }: Props): JSX.Element {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = card.current as HTMLDivElement;
    const host = (element.getRootNode() as ShadowRoot).host;
    const place = (): void => {
      // Moving the button to a new anchor closes it.
      if (element.isConnected && !element.matches(':popover-open')) element.showPopover();
      const { scrollTop } = element;
      Object.assign(element.style, { maxWidth: 'none', maxHeight: 'none' });
      const size = { width: element.offsetWidth, height: element.offsetHeight };
      const view = { width: innerWidth, height: innerHeight };
      const placed = placeCard(size, host.getBoundingClientRect(), view, seekBarBox());
      for (const [name, length] of Object.entries(placed)) Reflect.set(element.style, name, `${length}px`);
      element.scrollTop = scrollTop;
    };
    const gone = new AbortController();
    const { signal } = gone;
    const resized = new ResizeObserver(place);
    resized.observe(element.firstElementChild as Element);
    host.addEventListener(MOVED, place, { signal });
    place();
    for (const type of ['scroll', 'resize'])
      window.addEventListener(type, place, { signal, passive: true, capture: true });
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && onClose(), { signal, capture: true });
    if (role === 'dialog') {
      element.focus();
      // The player is used to find a clip's times.
      const keepsOpen = (target: EventTarget): boolean =>
        target === host || (target instanceof Element && target.matches(PLAYER_CONTROLS));
      window.addEventListener('pointerdown', (event) => event.composedPath().some(keepsOpen) || onClose(), { signal });
    }
    return () => {
      gone.abort();
      resized.disconnect();
    };
  }, []);

  return (
    <div ref={card} popover="manual" class={`card ${name}`} tabIndex={-1} {...{ role, 'aria-label': label }}>
      <div>{children}</div>
      <button type="button" class="icon-button close" aria-label={t('close')} onClick={onClose}>
        <Icon name="close" />
      </button>
    </div>
  );
}
