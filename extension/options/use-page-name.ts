import { useEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';

export const TABS = ['library', 'following', 'settings', 'help'] as const;
const PAGES = [...TABS, 'tidy', 'welcome'] as const;
export type PageName = (typeof PAGES)[number];

function pageInAddress(): PageName | undefined {
  const named = PAGES.find((name) => location.hash.split('/')[0] === `#${name}`);
  return named ?? (new URLSearchParams(location.search).has('follow') ? 'following' : undefined);
}

/** The page that the address names. Without one it is the welcome, until the user has once left that. */
export function usePageName(): PageName | undefined {
  const [named, setNamed] = useState(pageInAddress);
  const [first, setFirst] = useState<PageName>();
  useEffect(() => {
    void browser.storage.local.get('isWelcomed').then(({ isWelcomed }) => setFirst(isWelcomed ? 'library' : 'welcome'));
    const onChange = (): void => setNamed(pageInAddress());
    addEventListener('hashchange', onChange);
    onChange();
    return () => removeEventListener('hashchange', onChange);
  }, []);
  const page = named ?? first;
  useEffect(
    () => (page === 'welcome' ? () => void browser.storage.local.set({ isWelcomed: true }) : undefined),
    [page],
  );
  return page;
}
