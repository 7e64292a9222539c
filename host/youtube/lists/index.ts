import { hasCode, TunekeepError } from '../../../shared/errors';
import type { ListTarget } from '../../../shared/links';
import type { ListItem } from '../../../shared/tracks';
import { Blocked } from '../../system/blocked';
import { log } from '../../system/log';
import { cookiesFor, type YouTubeContext } from '../context';
import { findYtDlp, offeringYtDlp } from '../yt-dlp/program';
import { readAlbum } from './album';
import type { ListPage } from './browse';
import { readChannel } from './channel';
import { readMix } from './mix';
import { readPlaylist } from './playlist';

export type { ListPage };

const MAX_LIST_ITEMS = 20_000;

/** Yields a list page by page. A later page that fails throws `list.incomplete`, after what was found. */
export async function* readList(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  let count = 0;
  try {
    for await (const page of pagesWithBackup(target, context)) {
      if ((page.statedCount ?? 0) > MAX_LIST_ITEMS) throw new TunekeepError('list.too-long');
      const items = await withAccess(page.items.slice(0, MAX_LIST_ITEMS - count), context);
      count += items.length;
      yield { ...page, items };
      if (items.length < page.items.length) throw new TunekeepError('list.too-long', 'The rest was not read');
    }
  } catch (error) {
    if (!(error instanceof TunekeepError)) throw error;
    // Unlike a video, a list has no other client to turn to.
    if (error.code === 'youtube.rate-limited') throw new Blocked(error.code);
    if (count === 0 || error.code === 'list.too-long' || error.code === 'list.incomplete') throw error;
    throw error instanceof Blocked ? error : new TunekeepError('list.incomplete', `It stopped after ${count} tracks`);
  }
}

/** Our own reader's pages. If it finds no video at all, it may have missed a new layout, and yt-dlp is asked. */
async function* pagesWithBackup(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  const empty: ListPage[] = [];
  let hasItems = false;
  let failure: TunekeepError | undefined;
  try {
    for await (const page of pagesOf(target, context)) {
      hasItems ||= page.items.length > 0;
      if (hasItems) yield* [...empty.splice(0), page];
      else empty.push(page);
    }
  } catch (error) {
    if (hasItems || !hasCode(error, 'youtube.changed', 'list.unavailable', 'list.incomplete')) throw error;
    failure = error;
  }
  if (hasItems || (yield* pagesOfYtDlp(target, empty[0], context))) return;
  if (failure) throw failure.code === 'list.unavailable' ? failure : offeringYtDlp(failure, context);
  yield* empty;
}

/** Returns whether it found anything. Until it has, its failure is no news: ours stands. */
async function* pagesOfYtDlp(
  target: ListTarget,
  ours: ListPage | undefined,
  context: YouTubeContext,
): AsyncGenerator<ListPage, boolean> {
  const program = await findYtDlp(context);
  if (!program) return false;
  const { readListWithYtDlp } = await import('../yt-dlp/list');
  const limit = target.kind === 'mix' ? context.settings.mixLimit : MAX_LIST_ITEMS + 1;
  let hasItems = false;
  try {
    for await (const page of readListWithYtDlp(program, target, limit, context)) {
      hasItems = true;
      yield { ...page, title: ours?.title ?? page.title, directLink: ours?.directLink };
    }
  } catch (error) {
    if (hasItems || !(error instanceof TunekeepError)) throw error;
    log(`list by yt-dlp: ${error.code} ${error.detail ?? ''}`);
  }
  return hasItems;
}

export async function* pagesOf(target: ListTarget, context: YouTubeContext): AsyncGenerator<ListPage> {
  if (target.kind === 'channel') yield* readChannel(target.path, target.tab, context);
  else if (target.kind === 'mix') yield* readMix(target.id, target.videoId, context);
  else if (target.kind === 'album') yield await readAlbum(target.id, context);
  else yield* readPlaylist(target.id, context);
}

/** A member who has opted in to the account can have what is for members. */
async function withAccess(items: ListItem[], context: YouTubeContext): Promise<ListItem[]> {
  const isPaid = ({ refusal }: ListItem): boolean => refusal?.code === 'video.paid';
  if (!items.some(isPaid) || !(await cookiesFor(context))) return items;
  return items.map((item) => (isPaid(item) ? { ...item, refusal: undefined } : item));
}
