import type { FoundSong } from '../../youtube/music/search';
import { bracketedPhrases } from '../credit/brackets';
import { artistOfChannel } from '../credit/channel';
import { isSameName } from '../credit/names';
import { isLabelName, soundsSouthAsian } from '../credit/phrases';
import { type Claim, type Leftover, leftoversOf, overlap, type Title } from './leftovers';
import { namesVersion } from './notes';
import { type Role, roleOf } from './roles';
import { creditedOn, includesArtist, spellingsOf } from './same-artist';
import { type SongName, songNameOf } from './song-name';
import { keyOf, type Run, runsOf, wordsIn } from './spelling';
import type { WantedSong } from './wanted';

const MAX_PLACES_TRIED = 4;
/** A shorter name turns up in a channel's by chance. */
const MIN_LETTERS_WITHIN_CHANNEL = 7;

/** One of a row's artists, and where the video names them. */
export interface NamedArtist {
  name: string;
  run?: Run;
  /** The channel is theirs, or the description says that they sing. */
  isBehindVideo: boolean;
}

/** One way to read a video's title as a catalogue's row. */
export interface Explanation {
  wanted: WantedSong;
  title: Title;
  song: FoundSong;
  name: SongName;
  songRun: Run;
  /** The row's notes that the title lacks. */
  missingNotes: SongName['notes'];
  artists: NamedArtist[];
  leftovers: (Leftover & { role: Role })[];
}

/** One for each place where the title has the row's name. */
export function explanationsOf(wanted: WantedSong, title: Title, song: FoundSong): Explanation[] {
  const name = songNameOf(song.title);
  const { words } = title;
  return [name.name, name.translation ?? '']
    .flatMap((spelt) => runsOf(spelt, words))
    .slice(0, MAX_PLACES_TRIED)
    .map((songRun) => {
      const claims: Claim[] = [{ ...songRun, as: 'song' }];
      const claim = (text: string, as: Claim['as']): Run | undefined => {
        const run = runsOf(text, words).find((each) => !claims.some((taken) => overlap(taken, each)));
        // A remixer's name is part of the note.
        if (run && !(as === 'artist' && isInVersionNote(title, run))) claims.push({ ...run, as });
        return run;
      };
      const spelt = title.text.slice(words[songRun.from]?.start, words[songRun.to - 1]?.end);
      const isMissing = ({ text, kind }: SongName['notes'][number]): boolean =>
        kind !== 'unknown' || (keyOf(text) !== keyOf(spelt) && !claim(text, 'note'));
      const missingNotes = name.notes.filter(isMissing);
      // For a title that has the row's name in both scripts.
      if (name.translation && keyOf(spelt) !== keyOf(name.name)) claim(name.name, 'note');

      const artists = creditedOn(song).map((artist) => ({
        name: artist,
        run: claimAll(spellingsOf(artist), (text) => claim(text, 'artist')),
        isBehindVideo: isBehind(wanted, artist),
      }));
      const setting = {
        channel: wanted.channel,
        song: spelt,
        songRun,
        artists: artists.filter(({ run, isBehindVideo }) => run || isBehindVideo),
        album: song.album.name,
        isCreditList: isCreditList(wanted),
      };
      const leftovers = leftoversOf(title, claims).map((each) => ({ ...each, role: roleOf(each, setting) }));
      return { wanted, title, song, name, songRun, missingNotes, artists, leftovers };
    });
}

function isInVersionNote({ text, words }: Title, { from }: Run): boolean {
  const start = words[from]?.start ?? 0;
  const note = bracketedPhrases(text).find((phrase) => phrase.start < start && start < phrase.end);
  return Boolean(note && namesVersion(note.inner) && !/^(?:feat|ft|with)\b/i.test(note.inner));
}

function claimAll(spellings: string[], claim: (text: string) => Run | undefined): Run | undefined {
  return spellings.map(claim).find(Boolean);
}

function isBehind({ channel, credit }: WantedSong, artist: string): boolean {
  if (credit.basis === 'description' && includesArtist(credit.artists, artist)) return true;
  const owner = artistOfChannel(channel);
  if (includesArtist([owner, channel], artist)) return true;
  if (/\bband$/i.test(owner) || namesVersion(owner)) return false;
  const isWithin = keyOf(artist).length >= MIN_LETTERS_WITHIN_CHANNEL && runsOf(artist, wordsIn(owner)).length > 0;
  return isWithin || isSameName(owner, artist);
}

/** "Song | Film | Cast | Singer". Elsewhere, what follows a bar or two may be a show. */
function isCreditList({ title, channel }: WantedSong): boolean {
  const bars = title.match(/[|｜]+| [Il] /g)?.length ?? 0;
  return bars >= (soundsSouthAsian(`${title} ${channel}`) ? 1 : isLabelName(channel) ? 2 : 3);
}
