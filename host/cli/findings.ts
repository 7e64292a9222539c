import type { DoubtReason } from '../../shared/doubts';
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

const DOUBTS: Record<DoubtReason, string> = {
  channel: 'the title names no artist',
  order: 'either half could be the song',
  'credit-list': 'the title does not say who sings',
  'extra-words': 'some words may not belong',
  'near-match': 'YouTube Music has a similar song',
  unconfirmed: 'nothing confirms them',
};

/** What a dry run has found out beyond the path, in one line. */
export function findingsOf(result: TrackResult): string {
  const { album, track, year, namesFrom, doubt, recordingId, lyrics, cuts } = result;
  const release = album !== UNKNOWN_ALBUM && [album, track && `track ${track}`, year].filter(Boolean).join(', ');
  const findings = [
    release,
    namesFrom && NAMES_FROM[namesFrom],
    doubt && DOUBTS[doubt.reason],
    recordingId && 'the album’s recording',
    lyrics && `${lyrics} lyrics`,
    cuts && `cut ${cuts.map(({ from, to }) => `${formatTime(from)}–${formatTime(to)}`).join(', ')} (by SponsorBlock)`,
  ];
  return findings.filter(Boolean).join('; ');
}
