import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { CoverSource } from '../../shared/protocol/library';
import { coverUrl, isCoverKnown, keyOfCover } from './covers';
import { Icon, type IconName } from './icon';

/** A cover that only scrolls past is not read. */
const IN_SIGHT_MS = 80;

/** The cover in a saved file. It is read once it is in sight. */
export function Cover({ source, icon = 'note' }: { source: CoverSource; icon?: IconName }): JSX.Element {
  const frame = useRef<HTMLSpanElement>(null);
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      observer.disconnect();
      void coverUrl(source).then((found) => isWanted && setUrl(found));
    };
    const observer = new IntersectionObserver((entries) => {
      clearTimeout(timer);
      if (entries.at(-1)?.isIntersecting) timer = setTimeout(show, IN_SIGHT_MS);
    });
    if (isCoverKnown(source)) show();
    else observer.observe(frame.current as Element);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [keyOfCover(source)]);

  return (
    <span ref={frame} class="picture" style={url ? { '--picture': `url("${url}")` } : undefined}>
      <Icon name={icon} />
    </span>
  );
}
