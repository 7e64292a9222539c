import { render } from 'preact';
import controls from '../ui/controls.css?inline';
import { t } from '../ui/text';
import theme from '../ui/theme.css?inline';
import { findAnchor, isDarkTheme, NAVIGATION_EVENTS, type Surface } from './anchors';
import styles from './button.css?inline';
import { MOVED } from './popover';
import { SLOTS, type Wanted } from './slots';

const TAG = 'tunekeep-button';
const SETTLE_MS = 100;
/** The best anchor appears late. Taking a lesser one at once would make the button jump. */
const BEST_ANCHOR_WAIT_MS = 1500;

export function keepButtonsMounted(signal: AbortSignal): void {
  for (const old of document.querySelectorAll(TAG)) old.remove();
  for (const wantedNow of SLOTS) keepMounted(wantedNow, signal);
}

/** Keeps one button in the best place that the page has. It acts only when the page changes. */
function keepMounted(wantedNow: () => Wanted | undefined, signal: AbortSignal): void {
  const host = document.createElement(TAG);
  // Closed, so that the page's scripts cannot read what is in the library.
  const shadow = host.attachShadow({ mode: 'closed' });
  // Our words keep their own direction on a page that runs the other way.
  const root = Object.assign(document.createElement('div'), { dir: t('direction'), lang: t('language') });
  shadow.append(Object.assign(document.createElement('style'), { textContent: theme + controls + styles }), root);
  // YouTube's shortcuts must not act on what is typed here, nor its player on our clicks.
  for (const type of ['keydown', 'keyup', 'keypress', 'click', 'dblclick'])
    host.addEventListener(type, (event) => event.stopPropagation());

  let focused: HTMLElement | undefined;
  shadow.addEventListener('focusin', ({ target }) => {
    focused = target as HTMLElement;
  });
  // Being taken out of the page is not leaving: the focus is given back afterwards.
  const forgetFocus = (event: Event): void => {
    if (!event.composedPath().includes(host)) focused = undefined;
  };
  for (const type of ['pointerdown', 'focusin'])
    document.addEventListener(type, forgetFocus, { signal, capture: true });

  let shown = '';
  let shownAt = 0;
  const showSubject = (): Surface | undefined => {
    const { surface, subject, button = null } = wantedNow() ?? {};
    if (shown !== `${surface} ${subject}`) {
      shown = `${surface} ${subject}`;
      shownAt = Date.now();
      if (placedAt) placedAt.isBest = false;
      host.dataset.surface = surface;
      render(button, root);
      setTimeout(updateSoon, BEST_ANCHOR_WAIT_MS);
    }
    return surface;
  };

  let placedAt: ReturnType<typeof findAnchor>;
  const update = (): void => {
    const surface = showSubject();
    const found = surface && (placedAt?.isBest && host.isConnected ? placedAt : findAnchor(surface));
    const anchor = found?.isBest || Date.now() - shownAt >= BEST_ANCHOR_WAIT_MS ? found : undefined;
    const theme = anchor?.isDark || isDarkTheme() ? 'dark' : 'light';
    if (host.dataset.theme !== theme) host.dataset.theme = theme;
    if (!anchor) host.remove();
    else if (anchor.element !== placedAt?.element || !host.isConnected) {
      anchor.element.insertAdjacentElement(anchor.position, host);
      host.dispatchEvent(new Event(MOVED));
      if (document.activeElement === document.body) focused?.focus({ preventScroll: true });
    }
    placedAt = anchor;
  };

  let isScheduled = false;
  const updateSoon = (): void => {
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(() => {
      isScheduled = false;
      if (!signal.aborted) update();
    }, SETTLE_MS);
  };
  const afterNavigation = (): void => {
    if (placedAt) placedAt.isBest = false;
    update();
  };
  // A button that the page has thrown out goes back before the next paint.
  const observer = new MutationObserver(() => (placedAt && !host.isConnected ? update() : updateSoon()));
  observer.observe(document.documentElement, {
    childList: true,
    subtree: true,
    attributeFilter: ['dark', 'hidden', 'is-active'],
  });
  for (const type of NAVIGATION_EVENTS) document.addEventListener(type, afterNavigation, { signal });
  window.addEventListener('popstate', updateSoon, { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    host.remove();
  });
  update();
}
