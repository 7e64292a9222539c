import { anyWordOf, fold } from '../credit/words';
import { EVIDENCE, type Evidence, holding } from './evidence';
import type { Explanation } from './explain';
import { uncreditedLeadsOf } from './leads';
import { namesVersion, versionKeyOf } from './notes';
import type { Role } from './roles';
import { keyOf, wordsIn } from './spelling';

/** Music videos add scenes and drop verses, so alone a length only rules out excerpts and loops. */
const MIN_LENGTH_RATIO = 0.5;
const MAX_LENGTH_RATIO = 3;
/** A length fits when the video is the song, with at most a short scene round it. */
const MAX_SECONDS_SHORTER = 5;
const SECONDS_TOO_LONG = 30;

const COVER = anyWordOf('cover(?:s|ed)? karaoke tribute parody reaction кавер 커버 カバー 歌ってみた 翻唱');
const CLEAN = anyWordOf('clean censored amended');
const EXPLICIT = anyWordOf('explicit uncensored dirty');
const LIVE_ALBUM = anyWordOf('live_(?:at|in|from|on) (?:^|(?<=[(\\[]))live(?=$|[)\\]]) (?:ao|en)_vivo unplugged');

/** All that speaks against an explanation. */
export function evidenceOf(explanation: Explanation): Evidence[] {
  const { wanted, song } = explanation;
  const evidence = [ofSong, ofArtists, ofVersion].flatMap((weigh) => weigh(explanation));
  const [ratio, longer] = [wanted.seconds / song.seconds, wanted.seconds - song.seconds];
  const isTooFar = evidence.some((each) => 'needsLength' in EVIDENCE[each])
    ? longer < -MAX_SECONDS_SHORTER || longer >= SECONDS_TOO_LONG
    : ratio < MIN_LENGTH_RATIO || ratio > MAX_LENGTH_RATIO;
  const { album } = wanted.credit;
  return [
    ...evidence,
    ...holding({
      'other-length': isTooFar,
      'other-album': album && keyOf(album) !== keyOf(song.album.name),
      'other-edition': isOtherEdition(explanation),
    }),
  ];
}

function leftoversAs({ leftovers }: Explanation, ...roles: Role[]): Explanation['leftovers'] {
  return leftovers.filter(({ role }) => roles.includes(role));
}

function ofSong(explanation: Explanation): Evidence[] {
  const { title, songRun, missingNotes, name } = explanation;
  const lead = uncreditedLeadsOf(explanation);
  const unknown = leftoversAs(explanation, 'unknown').filter((leftover) => leftover.from !== lead?.from);
  const isBracketed = title.words[songRun.from]?.isBracketed;
  // "빛 (Glow)" proves the translation.
  const translations = leftoversAs(explanation, 'translation').filter(
    ({ from, words }) => !isBracketed || from + words.length !== songRun.from,
  );
  return holding({
    spelling: !songRun.isExact || leftoversAs(explanation, 'joiner').some(({ after }) => after?.as === 'song'),
    'bare-upload-words': leftoversAs(explanation, 'upload').some(({ before }) => before?.as === 'song'),
    'subtitle-not-in-title': missingNotes.some(({ kind, text }) => kind === 'unknown' && text !== name.translation),
    'translation-not-in-row': translations.length,
    'unknown-note': unknown.length,
    'other-song-in-title':
      unknown.some(({ from, words }) => from < songRun.from && !words[0]?.isBracketed) ||
      (unknown.length > 0 && isNamedAfterArtist(explanation)) ||
      isFilmNotSong(explanation) ||
      leftoversAs(explanation, 'album').some(({ from }) => from < songRun.from && !isMarkedAsSong(explanation)),
    'longer-song': leftoversAs(explanation, 'more-song').length,
  });
}

/** In "Kite - Drift", the row "Kite" by Kite takes the artist's place. */
function isNamedAfterArtist({ name, artists }: Explanation): boolean {
  return artists.some((artist) => !artist.run && keyOf(artist.name) === keyOf(name.name));
}

/** Words about the upload follow the song's name. */
function isMarkedAsSong({ songRun, leftovers }: Explanation): boolean {
  return leftovers.some(({ role, from }) => role === 'upload' && from === songRun.to);
}

/** A film has a song of its own name. In a credit list the song is first, or has "Video" or "Song" after it. */
function isFilmNotSong(explanation: Explanation): boolean {
  const { songRun, leftovers } = explanation;
  const next = leftovers.find(({ from }) => from >= songRun.to);
  if (isMarkedAsSong(explanation)) return false;
  const isSecondTheSong = next?.role === 'list-entry' && /. (?:video|song|lyric(?:al)?)$/i.test(next.text);
  const isAfterDash = / - $/.test(explanation.title.text.slice(0, next?.words[0]?.start));
  const follows = leftoversAs(explanation, 'list-entry').some(({ from }) => from < songRun.from);
  return follows || (isSecondTheSong && isAfterDash);
}

function ofArtists(explanation: Explanation): Evidence[] {
  const { artists, wanted } = explanation;
  const named = artists.filter(({ run, isBehindVideo }) => run || isBehindVideo);
  const namesFilm = leftoversAs(explanation, 'album').length > 0 && leftoversAs(explanation, 'list-entry').length > 0;
  const lead = uncreditedLeadsOf(explanation);
  const hasOtherGuests = leftoversAs(explanation, 'artists').some(({ from }) => from !== lead?.from);
  const isOnlyChannel = named.length > 0 && !named.some(({ run }) => run);
  // In "Elm - Drift" on Kite's channel, it may be either's song.
  const readArtist = leftoversAs(explanation, 'unknown').find(
    ({ text }) => keyOf(text) === keyOf(wanted.credit.artist),
  );
  return holding({
    spelling: named.some(({ run }) => run && !run.isExact),
    'guest-not-in-title': named.length < artists.length,
    'guest-not-in-row': hasOtherGuests,
    'other-guests': hasOtherGuests && named.length === 1 && artists.length > 1,
    'lead-not-in-row': lead,
    'uploader-not-the-lead': lead && named.some(({ isBehindVideo }) => isBehindVideo),
    'film-but-no-artist': named.length === 0 && namesFilm,
    'artist-not-in-title': named.length === 0 && !namesFilm,
    'other-artist-in-title': isOnlyChannel && readArtist,
    'longer-artist': leftoversAs(explanation, 'more-artist').length,
  });
}

function ofVersion(explanation: Explanation): Evidence[] {
  const { wanted, song, missingNotes, artists } = explanation;
  const textsOf = (role: Role): string[] => leftoversAs(explanation, role).map(({ text }) => text);
  const notesOf = (kind: string): string[] => missingNotes.filter((note) => note.kind === kind).map(({ text }) => text);
  const named = artists.filter(({ run }) => run).map(({ name }) => name);
  // "Luna (MTV Unplugged)" is the row "Luna (Live)" on the album "MTV Unplugged".
  const namesLiveAlbum = textsOf('album').some(namesVersion);
  const theirs = versionKeyOf(notesOf('version'), named);
  const ours = namesLiveAlbum && theirs === 'live' ? theirs : versionKeyOf(textsOf('version'), named);
  const isOwnChannel = artists.some(({ isBehindVideo }) => isBehindVideo);
  return holding({
    'other-cut': keyOf(textsOf('cut').join()) !== keyOf(notesOf('cut').join()),
    'unnamed-version': ours === theirs && /^(?:live|remix)$/.test(ours ?? '') && named.length < 2,
    'live-album': !ours && !theirs && LIVE_ALBUM.test(fold(song.album.name)) && textsOf('album').length === 0,
    'other-version': ours !== theirs || hidesVersion(explanation),
    cover: (ours !== theirs && COVER.test(ours ?? '')) || (COVER.test(fold(wanted.channel)) && !isOwnChannel),
  });
}

/** The upload's own title names a version that the given names do not. */
function hidesVersion({ wanted: { title, videoTitle } }: Explanation): boolean {
  const given = new Set(wordsIn(title).map(({ key }) => key));
  const others = wordsIn(videoTitle).filter(({ key }) => !given.has(key));
  return title !== videoTitle && namesVersion(others.map(({ key }) => key).join(' '));
}

function isOtherEdition({ wanted, song, name }: Explanation): boolean {
  const notesOf = (title: string): string => fold(title).replace(fold(name.name), '');
  const isRowExplicit = song.isExplicit || EXPLICIT.test(notesOf(song.title));
  const notes = song.artists.reduce((rest, artist) => rest.replace(fold(artist), ''), notesOf(wanted.videoTitle));
  if (CLEAN.test(notes)) return isRowExplicit;
  return EXPLICIT.test(notes) ? !isRowExplicit : CLEAN.test(notesOf(song.title));
}
