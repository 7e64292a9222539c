import { useEffect, useState } from 'preact/hooks';
import { type ListTarget, linkTo } from '../../shared/links';
import { ASK_ABOVE_UNSEEN } from '../../shared/pacing';
import type { ListSize } from '../../shared/protocol/views';
import { ask } from '../bridge/client';

/** A list that is only passed on the way, or half typed, is not asked about. */
const STAY_MS = 400;

/** A list's name and length, once YouTube has told them. */
export function useListSize(list: ListTarget | undefined): ListSize {
  const link = list && linkTo(list);
  const [known, setKnown] = useState<{ link: string; size?: ListSize }>();
  useEffect(() => {
    if (!link) return;
    let isLatest = true;
    const look = async (): Promise<void> => {
      const size = (await ask('list-size', { link })).result;
      if (isLatest) setKnown({ link, size });
    };
    const timer = setTimeout(look, STAY_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [link]);
  return (known?.link === link && known?.size) || {};
}

/** A list whose size the user has not been shown waits for a yes sooner. */
export function askAboveFor({ count }: ListSize): number | undefined {
  return count ? undefined : ASK_ABOVE_UNSEEN;
}
