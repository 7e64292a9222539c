import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from '../ui/icon';
import { t } from '../ui/text';

const GAP = 8;
/** Fired on the button's element when it has been put in a new place. */
export const MOVED = 'tunekeep-moved';

interface Props {
  class: string;
  role: 'dialog' | 'alert';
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
      const button = host.getBoundingClientRect();
      const { offsetWidth: width, offsetHeight: height } = element;
      const top = [button.bottom + GAP, button.top - GAP - height].find(
        (y) => y >= GAP && y + height <= innerHeight - GAP,
      );
      const right = top === undefined ? button.left - GAP : button.right;
      element.style.top = `${top ?? Math.max(GAP, (innerHeight - height) / 2)}px`;
      element.style.left = `${Math.max(GAP, Math.min(right, innerWidth - GAP) - width)}px`;
    };
    const gone = new AbortController();
    const { signal } = gone;
    const resized = new ResizeObserver(place);
    resized.observe(element);
    host.addEventListener(MOVED, place, { signal });
    place();
    for (const type of ['scroll', 'resize'])
      window.addEventListener(type, place, { signal, passive: true, capture: true });
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && onClose(), { signal, capture: true });
    if (role === 'dialog') {
      element.focus();
      window.addEventListener('pointerdown', (event) => event.composedPath().includes(host) || onClose(), { signal });
    }
    return () => {
      gone.abort();
      resized.disconnect();
    };
  }, []);

  return (
    <div ref={card} popover="manual" class={`card ${name}`} tabIndex={-1} {...{ role, 'aria-label': label }}>
      {children}
      <button type="button" class="icon-button close" aria-label={t('close')} onClick={onClose}>
        <Icon name="close" />
      </button>
    </div>
  );
}
