import type { JSX } from 'preact';
import { t } from './text';

const LINKS: Record<string, string> = {
  SponsorBlock: 'https://sponsor.ajay.app/',
  'CC BY-NC-SA 4.0': 'https://creativecommons.org/licenses/by-nc-sa/4.0/',
};

/** SponsorBlock's licence asks for it. */
export function CutsCredit(): JSX.Element {
  const parts = t('cutsCredit', ...Object.keys(LINKS).map((name) => `|${name}|`)).split('|');
  return (
    <p class="muted credit">
      {parts.map((part) =>
        LINKS[part] ? (
          <a key={part} href={LINKS[part]} target="_blank" rel="noreferrer">
            {part}
          </a>
        ) : (
          part
        ),
      )}
    </p>
  );
}
