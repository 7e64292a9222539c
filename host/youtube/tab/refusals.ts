import { hasCode, TunekeepError } from '../../../shared/errors';
import { assertPlayable } from '../player/playability';
import type { PlayerResponse } from '../player/response';

const MAX_IN_A_ROW = 3;

/** Reads the tab's refusals. They come in the user's language, so a rate limit may show only by going on. */
export class TabRefusals {
  /** The videos that were refused in words we do not know, since the last one that played. */
  private readonly unexplained = new Set<string>();

  assertPlayable(response: PlayerResponse, videoId: string): void {
    try {
      assertPlayable(response, videoId);
      this.unexplained.clear();
    } catch (error) {
      if (!hasCode(error, 'youtube.changed') || this.unexplained.add(videoId).size < MAX_IN_A_ROW) throw error;
      throw new TunekeepError('youtube.rate-limited', 'It has refused several videos in a row, even in a tab');
    }
  }
}
