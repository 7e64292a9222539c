import { hasCode, TunekeepError } from '../../../shared/errors';
import type { ListItem } from '../../../shared/tracks';
import type { YouTubeContext } from '../context';
import { type ListPage, ListReader, playlistRequest, videosOf } from './browse';
import type { BrowsePage } from './page';

/** How far a playlist has been read. */
interface Progress {
  first?: BrowsePage;
  items: ListItem[];
  /** Rows that name no video count too. */
  rows: number;
  /** A page failed, or stayed empty. */
  hasBrokenOff: boolean;
}

/** Browsing can stop early without saying so. The list then goes on by the watch page's panel, or is reported. */
export async function* readPlaylist(id: string, context: YouTubeContext): AsyncGenerator<ListPage> {
  const reader = new ListReader(context);
  const progress: Progress = { items: [], rows: 0, hasBrokenOff: false };
  let failure: unknown;
  try {
    for await (const page of reader.pages(playlistRequest(id))) {
      const items = videosOf(page);
      progress.first ??= page;
      progress.items.push(...items);
      progress.rows += page.entries.length;
      progress.hasBrokenOff = page.entries.length === 0;
      yield { title: page.title, statedCount: page.statedCount, items };
    }
  } catch (error) {
    if (!progress.first || !hasCode(error, 'youtube.changed', 'list.unavailable')) throw error;
    progress.hasBrokenOff = true;
    failure = error;
  }
  if (!failure && missingRows(progress) <= 0) return;

  const panelCount = yield* readPanel(reader, id, progress);
  if (panelCount !== undefined && panelCount <= progress.rows) return;
  if (panelCount === undefined && failure) throw failure;
  const notice = progress.first?.unavailableNotice;
  const hidden = notice ? Number(/\d+/.exec(notice)?.[0] ?? Infinity) : 0;
  const isUnconfirmed = panelCount === undefined && progress.hasBrokenOff && hidden === Infinity;
  if (missingRows(progress) > hidden || isUnconfirmed)
    throw new TunekeepError(
      'list.incomplete',
      `It stopped after ${progress.rows} of ${progress.first?.statedCount} tracks`,
    );
}

function missingRows({ first, rows }: Progress): number {
  return (first?.statedCount ?? 0) - rows;
}

/** Yields what follows the last video so far. Returns the count that the panel states, if it answers. */
async function* readPanel(
  reader: ListReader,
  playlistId: string,
  progress: Progress,
): AsyncGenerator<ListPage, number | undefined> {
  const seen = new Set(progress.items.map(({ videoId }) => videoId));
  for (;;) {
    const playlistIndex = progress.items.findLastIndex(({ refusal }) => !refusal);
    const videoId = progress.items[playlistIndex]?.videoId;
    if (!videoId) return undefined;
    const page = await reader
      .panel({ playlistId, videoId, playlistIndex })
      .catch((error) => (hasCode(error, 'youtube.changed', 'list.unavailable') ? undefined : Promise.reject(error)));
    if (!page) return undefined;
    const items = videosOf(page).filter((item) => !seen.has(item.videoId) && seen.add(item.videoId));
    if (items.length === 0) return page.statedCount ?? Infinity;
    progress.items.push(...items);
    progress.rows += items.length;
    yield { items };
  }
}
