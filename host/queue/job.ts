import type { FoundSong } from '../../shared/catalogue';
import type { Target } from '../../shared/links';
import type { JobState } from '../../shared/protocol/views';
import type { ListItem, Progress, SaveOptions, TrackResult } from '../../shared/tracks';
import type { LinkRequest } from './run-format';
import type { SongList } from './songs/song-list';

/** One source, and how far reading it has come. */
export interface Origin extends LinkRequest {
  index: number;
  target?: Target;
  title?: string;
  statedCount?: number;
  found: number;
  isListed: boolean;
  /** A cancel has ended its reading. */
  isCutShort?: boolean;
  /** Every video of the list, in order and with repeats, once it has been read. */
  order?: string[];
  /** For a source with rows, unless the user has passed over that list. */
  songList?: SongList;
}

/** One video to save; or, without a video id, a link or a row that ended without one. */
export interface Job {
  key: string;
  runId: string;
  origin: Origin;
  videoId: string | null;
  item?: ListItem;
  /** Its index in its source's rows, and what that row adds to the source's options. */
  row?: number;
  options?: SaveOptions;
  /** The search's row, when the video was found by name. */
  song?: FoundSong;
  title: string;
  state: JobState;
  results: TrackResult[];
  progress?: Progress;
}

export const isOpen = ({ state }: Pick<Job, 'state'>): boolean => state === 'waiting' || state === 'working';

/** Whether trying again can help: a bad link, or a row that is no song, would only fail again. */
export function canReadAgain({ origin, row }: Job): boolean {
  if (row === undefined) return Boolean(origin.target ?? origin.songList);
  const listed = origin.songList?.rows[row];
  return listed !== undefined && !('problem' in listed);
}

export const needsSignedInTab = ({ state, results }: Job): boolean =>
  state === 'failed' && results[0]?.error?.code === 'tab.signed-in';
