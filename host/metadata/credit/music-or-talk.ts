import { withoutBracketed } from './brackets';
import { isMusicOnlyChannel, soundsLikeMusicChannel, soundsLikeTalkChannel } from './channel';
import type { CreditInput } from './index';
import { credits, looksLikeName, withoutGuests } from './names';
import { partsOf } from './parts';
import type { Reading } from './reading';
import { hasMusicHint, hasStrongMusicSign, hasTalkHint, isAboutMusic, namesTalkFormat } from './title-signs';
import { fold, wordsOf } from './words';

const MUSIC_VIDEO_TYPE = /(?:^|_)(?:ATV|OMV|OFFICIAL_SOURCE_MUSIC)$/;
const TALK_CATEGORY =
  /^(?:Education|Gaming|News|Science|Sports|Howto|Autos|Pets|Travel|Comedy|Nonprofits|Trailers|Shows|Documentary)/;

export function isMusic(video: CreditInput, read: Reading): boolean {
  const { category = '', musicVideoType = '' } = video;
  if (musicVideoType.includes('PODCAST')) return false;
  if (category === 'Music' || MUSIC_VIDEO_TYPE.test(musicVideoType) || isMusicOnlyChannel(video.channel)) return true;
  if (hasStrongMusicSign(video.title)) return !isAboutMusic(video.title);
  if (TALK_CATEGORY.test(category)) return false;
  if (read.layout === 'list' && isSongList(video)) return true;
  // Vloggers put their names in their titles too.
  const reading: Reading = read.layout === 'unmarked' ? { layout: 'song-only', song: video.title } : read;
  // A tie goes to talk, which loses nothing of the title.
  return evidenceFor(video, reading) > evidenceAgainst(video, reading);
}

/** Taken for a talk only because nothing speaks of music. */
export function isUndecided(video: CreditInput, { song }: Reading): boolean {
  const isPodcast = video.musicVideoType?.includes('PODCAST');
  const isNumbered = /\d/.test(video.title);
  return !video.category && !isPodcast && !isNumbered && evidenceAgainst(video, { layout: 'song-only', song }) <= 1;
}

/** "Someone - Song" with nothing to suggest a sentence, an episode or a list. */
export function isPlainlyArtistAndSong(title: string, reading: Reading): boolean {
  return reading.layout === 'dash' && evidenceAgainst({ title, channel: '' }, reading) < 2;
}

/** News channels write lists of names too, so the title or the channel has to speak of music. */
function isSongList({ title, channel }: CreditInput): boolean {
  return (
    (hasMusicHint(title) || soundsLikeMusicChannel(channel)) &&
    !namesTalkFormat(title) &&
    !soundsLikeTalkChannel(channel)
  );
}

function evidenceFor(video: CreditInput, { layout, artist = '', song }: Reading): number {
  const isOwner = credits(artist, video.channel);
  const ownerLeads = isOwner && layout !== 'reversed';
  // Shows sign their titles too, so only a few words, a dash and a person's name count.
  const ownerSigns = isOwner && /^\S+(?: \S+){0,2} [-–—] \p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u.test(video.title);
  return sum([
    [layout === 'dash', 2],
    [layout === 'quoted' && /["”」』]$/.test(video.title), 1],
    [ownerLeads, layout === 'dash' || lengthOf(song) <= 4 ? 2 : 0],
    [ownerSigns && !ownerLeads, 2],
    [soundsLikeMusicChannel(video.channel), 2],
    [hasMusicHint(video.title), 1],
    [video.hasMusicCard === true || video.musicCard !== undefined || /UGC$/.test(video.musicVideoType ?? ''), 1],
  ]);
}

function evidenceAgainst({ title, channel }: CreditInput, { layout, artist = '', song }: Reading): number {
  const parts = partsOf(title);
  const isOwner = credits(artist, channel);
  const length = lengthOf(song);
  return sum([
    [namesTalkFormat(title), 4],
    [hasTalkHint(title), 2],
    [soundsLikeTalkChannel(channel), 2],
    [layout === 'song-only', 1],
    [!isOwner && !looksLikeName(artist), 2],
    // Far more games, gadgets and programs than bands have a number after the name.
    [!isOwner && /\p{L} \d[\d.]*(?: |$)/u.test(artist), 2],
    [length > 5, length > 8 ? 2 : 1],
    [parts.length > 2, 1],
    [parts.length > 3, 1],
    [parts.slice(1).some((part) => credits(part.text, channel)), 1],
    [/[:?]|[$€£]\d|!!/.test(withoutBracketed(song)), 1],
    [/^(?:why|how|what|the (?:man|story|truth|rise|\w+est)) \S+ \S+/.test(fold(song)), 1],
    // "Product - a description of it".
    [!isOwner && length > 2 && /^\p{Ll}/u.test(song) && /\p{Lu}/u.test(artist), 2],
  ]);
}

function lengthOf(name: string): number {
  return wordsOf(withoutGuests(withoutBracketed(name)).replace(/['’.]/g, '')).length;
}

function sum(weighted: [applies: boolean, weight: number][]): number {
  return weighted.reduce((total, [applies, weight]) => total + (applies ? weight : 0), 0);
}
