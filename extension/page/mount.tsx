import { render } from 'preact';
import controls from '../ui/controls.css?inline';
import theme from '../ui/theme.css?inline';
import { currentSurface, currentVideoId, findAnchor, isDarkTheme, NAVIGATION_EVENTS } from './anchors';
import styles from './button.css?inline';
import { ListButton } from './list-button';
import { SaveButton } from './save-button';

const TAG = 'tunekeep-button';
const SETTLE_MS = 100;

/** Keeps exactly one button in the best place that the page has. It acts only when the page changes. */
export function keepButtonMounted(signal: AbortSignal): void {
  for (const old of document.querySelectorAll(TAG)) old.remove();
  const host = document.createElement(TAG);
  const shadow = host.attachShadow({ mode: 'open' });
  const root = document.createElement('div');
  shadow.append(Object.assign(document.createElement('style'), { textContent: theme + controls + styles }), root);
  // YouTube's shortcuts must not act on what is typed here, nor its player on our clicks.
  for (const type of ['keydown', 'keyup', 'keypress', 'click', 'dblclick'])
    host.addEventListener(type, (event) => event.stopPropagation());

  let placedAt: ReturnType<typeof findAnchor>;
  let shown = '';
  const update = (): void => {
    const surface = currentSurface();
    const subject = surface === 'playlist' ? location.search : currentVideoId();
    const isSettled = shown === `${surface} ${subject}` && placedAt?.isBest && host.isConnected;
    const anchor = isSettled ? placedAt : surface && subject ? findAnchor(surface) : undefined;
    const theme = anchor?.isDark || isDarkTheme() ? 'dark' : 'light';
    if (host.dataset.theme !== theme) host.dataset.theme = theme;
    if (!anchor) host.remove();
    else if (anchor.element !== placedAt?.element || !host.isConnected)
      anchor.element.insertAdjacentElement(anchor.position, host);
    placedAt = anchor;
    if (shown === `${surface} ${subject}`) return;
    shown = `${surface} ${subject}`;
    host.dataset.surface = surface;
    if (!surface || !subject) render(null, root);
    else
      render(
        surface === 'playlist' ? <ListButton key={subject} /> : <SaveButton key={subject} videoId={subject} />,
        root,
      );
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
  const observer = new MutationObserver(updateSoon);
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
