import type { JSX } from 'preact';
import { linkTo } from '../../shared/links';
import { currentList, currentVideoId, listSurface, type Surface, videoSurface } from './anchors';
import { ListButton } from './list-button';
import { SaveButton } from './save-button';

/** The button that a page is to have now. */
export interface Wanted {
  surface: Surface;
  /** The video or list that it is for. */
  subject: string;
  button: JSX.Element;
}

function forVideo(): Wanted | undefined {
  const surface = videoSurface();
  const subject = surface && currentVideoId();
  return subject ? { surface, subject, button: <SaveButton key={subject} videoId={subject} /> } : undefined;
}

function forList(): Wanted | undefined {
  const list = currentList();
  const surface = list && listSurface(list);
  if (!surface) return undefined;
  const subject = linkTo(list);
  return { surface, subject, button: <ListButton key={subject} list={list} /> };
}

/** A page has at most one button of each. YouTube Music shows a list while a song plays, and then has both. */
export const SLOTS: (() => Wanted | undefined)[] = [forVideo, forList];
