import { type ErrorCode, type Problem, problem } from '../../shared/errors';

/** A page can make up events, but not trusted ones. Enter and Space on a button give trusted clicks too. */
export function realClick(action: () => void): (event: Event) => void {
  return (event) => {
    if (event.isTrusted) action();
  };
}

const MAY_NAME_A_PATH: ErrorCode[] = ['folder.unwritable', 'store.unreadable', 'ffmpeg.failed', 'internal'];

/** The page can read what the button shows, so details about this computer are left to the popup. */
export function messageForPage({ code, message }: Problem): string {
  return MAY_NAME_A_PATH.includes(code) ? problem(code).message : message;
}
