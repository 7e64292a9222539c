/** About what YouTube allows a guest. */
export const PER_HOUR = { videos: 300, playerRequests: 1000 };
/** The first videos of a run go without a gap. */
export const UNPACED_VIDEOS = 25;
/** A longer list waits for a yes, unless the user was shown its size before the click. */
export const ASK_ABOVE_UNSEEN = 25;
/** In the browser, long work leaves this much of the hourly budget to single clicks. */
export const KEPT_FOR_CLICKS = 20;
/** A typical song, download included, when three are saved at once. */
const SECONDS_PER_TRACK = 3;

/** A search costs YouTube far less than a video. */
const SEARCHES_PER_GAP = 5;
const SECONDS_PER_SEARCH = 0.5;

/** The gap between the songs that a long list searches for. */
export function searchGapSeconds(paceSeconds: number): number {
  return paceSeconds / SEARCHES_PER_GAP;
}

export function estimateSearchSeconds(songs: number, paceSeconds: number): number {
  return Math.round(songs * (SECONDS_PER_SEARCH + searchGapSeconds(paceSeconds)));
}

/** How long a run of so many tracks takes, with its gaps and the hourly budget. */
export function estimateSeconds(tracks: number, paceSeconds: number): number {
  const extraGap = Math.max(0, paceSeconds - SECONDS_PER_TRACK);
  const paced = (count: number): number => count * SECONDS_PER_TRACK + Math.max(0, count - UNPACED_VIDEOS) * extraGap;
  const hours = Math.floor(Math.max(0, tracks - 1) / PER_HOUR.videos);
  return Math.round(Math.max(paced(tracks), hours * 3600 + paced(tracks - hours * PER_HOUR.videos)));
}
