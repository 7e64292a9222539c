import type { Preview } from '../../shared/protocol/views';
import { chaptersOf } from '../metadata/chapters';
import { mainArtistOf } from '../metadata/track-metadata';
import { describe } from './describe';
import { type PlannedPiece, planPieces } from './planning';
import { openRecording } from './recording';
import type { SaveRequest } from './request';
import { newTrackResult } from './results';

/** What a save would make of a video, for the panel beside the button. */
export async function previewVideo(asked: Omit<SaveRequest, 'options'>): Promise<Preview> {
  // The video's own sound is described, and the panel offers the album's in its place.
  const request = { ...asked, options: { albumAudio: false } };
  const { videoId, settings, context } = request;
  const recording = await openRecording(request, context.signal);
  const [whole] = await planPieces(request, recording);
  const piece = await describe({ ...(whole as PlannedPiece), plan: { action: 'save' } }, request, recording);
  const { artist, title, album, albumArtist, year, track, namesFrom } = piece.metadata;
  const { lyrics, cuts } = newTrackResult(piece, '', request, recording);
  const { seconds, kbps } = recording.audio.current.stream;
  const release = await recording.facts.release();
  const hasOtherRecording = release && release.songId !== videoId;
  return {
    ...{ artist, title, album, albumArtist, year, track, namesFrom, seconds, kbps, lyrics, cuts },
    mainArtist: mainArtistOf(piece.metadata),
    artUrl: release?.artUrl,
    recording: hasOtherRecording ? { seconds: release.songSeconds, isWanted: settings.albumAudio } : undefined,
    chapters: chaptersOf(await recording.facts.details(), seconds).chapters.length,
    format: settings.format,
    pathPattern: settings.pathPattern,
  };
}
