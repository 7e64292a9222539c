import path from 'node:path';
import { z } from 'zod';
import { VideoId } from '../../../shared/tracks';
import { Journal } from '../../system/journal';
import { undoFolderOf } from '../changes/places';

/** The videos whose tracks the user has ever removed from a library. No followed list saves them there again. */

const Header = z.object({ version: z.literal(1) });

function journalOf(libraryId: string): Journal<z.infer<typeof Header>, string> {
  return new Journal(path.join(undoFolderOf(libraryId), 'removed.jsonl'), Header, VideoId);
}

export function removedVideos(libraryId: string | undefined): string[] {
  return (libraryId && journalOf(libraryId).read()?.events) || [];
}

export function noteRemovedVideos(libraryId: string, videoIds: string[]): void {
  const journal = journalOf(libraryId);
  if (!journal.exists) journal.start({ version: 1 }, []);
  for (const videoId of videoIds) journal.append(videoId, true);
}
