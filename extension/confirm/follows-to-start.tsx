import type { JSX } from 'preact';
import type { RunView } from '../../shared/protocol/views';
import { t } from '../ui/text';
import { isolated } from '../ui/wording';

/** The lists that a yes would follow, with each folder that is outside the music folder. */
export function FollowsToStart({ follows }: { follows: NonNullable<RunView['follows']> }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="banner follows" tabIndex={0} aria-label={t('alsoFollows')}>
      <strong>{t('alsoFollows')}</strong>
      <ul>
        {follows.map(({ title, outsideFolder }, place) => (
          <li key={place}>
            {outsideFolder ? t('followsInto', isolated(title), isolated(outsideFolder)) : isolated(title)}
          </li>
        ))}
      </ul>
    </section>
  );
}
