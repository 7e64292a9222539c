/** The most that a row may give a video: its album, only its names, an offer to the user, or nothing. */
export const TRUSTS = ['album', 'names', 'offer', 'nothing'] as const;
export type Trust = (typeof TRUSTS)[number];

interface Weight {
  /** Of rows with the same trust, those with the least penalty win. */
  penalty: number;
  trust: Trust;
  /** The album needs a length that fits the video's. */
  needsLength?: true;
}

/** All that can speak against a row. A row without any is the video's song, as it stands. */
export const EVIDENCE = {
  /** A name differs by an article or a slip. */
  spelling: { penalty: 1, trust: 'album' },
  /** "Video" or a year follows the name unbracketed, and may belong to it. */
  'bare-upload-words': { penalty: 2, trust: 'album' },
  /** It decides between a cover and its original when the title names both artists. */
  'other-uploader': { penalty: 0.5, trust: 'album' },
  'guest-not-in-title': { penalty: 1, trust: 'album' },
  'guest-not-in-row': { penalty: 4, trust: 'album' },
  /** A credit list names the row's album, which is the film, and none of its artists. */
  'film-but-no-artist': { penalty: 5, trust: 'album' },
  /** Clean against explicit. The tags are the same, but the sound is not. */
  'other-edition': { penalty: 2, trust: 'album' },
  /** "Radio Edit" on one side only. */
  'other-cut': { penalty: 2, trust: 'album', needsLength: true },
  /** "(Fan Memories Video)". */
  'note-on-upload': { penalty: 1, trust: 'album', needsLength: true },
  /** A credit list has entries, and none is the row's album. */
  'film-not-in-list': { penalty: 7, trust: 'album', needsLength: true },
  'subtitle-not-in-title': { penalty: 3, trust: 'album', needsLength: true },
  'translation-not-in-row': { penalty: 1, trust: 'album', needsLength: true },
  /** Both say "Live" or "Remix" and no more, and an artist has many. */
  'unnamed-version': { penalty: 0, trust: 'album', needsLength: true },
  /** The row credits a partner or a guest of the title's first artist, and not that artist. */
  'lead-not-in-row': { penalty: 6, trust: 'album', needsLength: true },
  /** The video is an excerpt or a loop, or not as long as other evidence demands. */
  'other-length': { penalty: 1, trust: 'names' },
  'other-version': { penalty: 2, trust: 'names' },
  'other-guests': { penalty: 2, trust: 'names' },
  /** The description names another. */
  'other-album': { penalty: 0, trust: 'names' },
  /** Words after the song that nothing explains, such as a place or a show. */
  'unknown-note': { penalty: 3, trust: 'names' },
  /** Other words stand where the song's name would. */
  'other-song-in-title': { penalty: 4, trust: 'offer' },
  'longer-artist': { penalty: 2, trust: 'offer' },
  'other-artist-in-title': { penalty: 3, trust: 'offer' },
  'artist-not-in-title': { penalty: 8, trust: 'offer' },
  'longer-song': { penalty: 3, trust: 'offer' },
  /** The video is someone else's take on the row. */
  cover: { penalty: 0, trust: 'nothing' },
} as const satisfies Record<string, Weight>;

export type Evidence = keyof typeof EVIDENCE;

export function trustOf(evidence: Evidence[]): Trust {
  return TRUSTS.findLast((trust) => evidence.some((each) => EVIDENCE[each].trust === trust)) ?? 'album';
}

export function penaltyOf(evidence: Evidence[]): number {
  return evidence.reduce((sum, each) => sum + EVIDENCE[each].penalty, 0);
}

/** The names of the conditions that hold. */
export function holding(conditions: Partial<Record<Evidence, unknown>>): Evidence[] {
  return (Object.keys(conditions) as Evidence[]).filter((each) => conditions[each]);
}
