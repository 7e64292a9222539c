import type { CleanPart } from '../fluff';
import type { Part } from '../parts';
import type { Parted, Reading } from '../reading';
import { withoutArabicAdvertising } from './arabic';
import { dropBareFluff, splitAtFluff } from './bare-fluff';
import { asCover } from './covers';
import { readCreditList } from './credit-list';
import { withBars, withFluffClosed, withoutDecoration } from './decoration';
import { readArtistFirst, readQuoted } from './plain-layouts';
import { withoutSecondScript } from './second-script';
import {
  isJapaneseSlash,
  isLineUpSecond,
  isOwnerSecond,
  isSentenceFirst,
  isThaiFirst,
  readClosingLineUp,
  readOwnRemix,
  songFirstBy,
} from './song-first';
import { readTightlyJoined } from './tight-layout';
import { readRunOn, readUnmarked } from './unmarked';
import { readHyphenated, readSongCommaArtist, withDashForSpaces } from './weak-separators';

/** A rule does one of these steps, which run in this order. */
export interface Rule {
  reason: string;
  /** Rewrites the whole title. */
  title?(title: string): string;
  /** Cuts a part where no separator stands. */
  split?(part: Part, channel: string): Part[];
  /** Shortens a part whose bracketed fluff is gone. */
  trim?(text: string): string;
  parts?(parts: CleanPart[], owner: string): CleanPart[];
  /** Finds artist and song. The first that does is taken. */
  layout?(title: Parted): Reading | undefined;
  amend?(reading: Reading, title: Parted): Reading;
}

/** How a title is read when no catalogue explains it. A row stays only while it mends a labelled title. */
export const RULES: Rule[] = [
  { title: withDashForSpaces, reason: 'A run of spaces stands where a dash was' },
  { title: withoutDecoration, reason: 'Emoji, closing hashtags and file extensions are no part of a name' },
  { title: withBars, reason: 'South Asian labels write commas or a capital I for the bars of a credit list' },
  { title: withFluffClosed, reason: 'A title that hits the length limit loses its last bracket' },
  { split: splitAtFluff, reason: '"Song (Official Video) Singer" is two parts' },
  { trim: dropBareFluff, reason: '"Official MV" often has no brackets' },
  { trim: withoutArabicAdvertising, reason: 'Arabic uploads wrap the name in advertising' },
  { parts: withoutSecondScript, reason: '"Vera - Okno / Вера - Окно" says it twice' },
  { layout: readQuoted, reason: 'Quotes mark the song' },
  { layout: readCreditList, reason: 'Film and label uploads list song, film, cast and singer' },
  { layout: readOwnRemix, reason: '"Song - Owner Remix" names no artist' },
  { layout: readRunOn, reason: "In Arabic uploads a dash says less than the singer's name" },
  { layout: readClosingLineUp, reason: 'Brazilian funk closes with its line-up of MCs' },
  { layout: readSongCommaArtist, reason: '"Audio" after "Song, Artist" is not the song' },
  { layout: songFirstBy(isOwnerSecond), reason: "The half with the channel's name is the artist" },
  { layout: songFirstBy(isJapaneseSlash), reason: 'Japanese uploads write "Song / Artist"' },
  { layout: songFirstBy(isLineUpSecond), reason: 'Three names in a row are no song' },
  { layout: songFirstBy(isSentenceFirst), reason: 'Six words in a row are no artist' },
  { layout: songFirstBy(isThaiFirst), reason: 'Thai uploads put the song first' },
  { layout: readArtistFirst, reason: 'Most titles are "Artist - Song"' },
  { layout: readTightlyJoined, reason: 'A colon, a hyphen or a bracket separates too, when something backs it up' },
  { layout: readUnmarked, reason: "Without a separator, the channel's name shows the break" },
  { layout: readHyphenated, reason: 'A bare hyphen after a name of several words separates' },
  { amend: asCover, reason: 'A cover is filed under whoever performs it' },
];
