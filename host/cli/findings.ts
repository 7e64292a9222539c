import { formatTime } from '../../shared/time';
import type { NameSource, TrackResult } from '../../shared/tracks';
import { UNKNOWN_ALBUM } from '../metadata/track-metadata';

const NAMES_FROM: Record<NameSource, string> = {
  user: 'names as given',
  album: 'names from the album',
  'youtube-music': 'names from YouTube Music',
  description: 'names from the description',
  topic: 'names from the artist’s channel',
  title: 'names from the title',
  channel: 'artist from the channel',
  guess: 'names guessed',
};

/** What a dry run has found out beyond the path, in one line. */
export function findingsOf({ album, track, year, namesFrom, recordingId, lyrics, cuts }: TrackResult): string {
  const release = album !== UNKNOWN_ALBUM && [album, track && `track ${track}`, year].filter(Boolean).join(', ');
  const findings = [
    release,
    namesFrom && NAMES_FROM[namesFrom],
    recordingId && 'the album’s recording',
    lyrics && `${lyrics} lyrics`,
    cuts && `cut ${cuts.map(({ from, to }) => `${formatTime(from)}–${formatTime(to)}`).join(', ')} (by SponsorBlock)`,
  ];
  return findings.filter(Boolean).join('; ');
}
