import { withoutBracketed } from './brackets';
import { isMusicOnlyChannel, soundsLikeMusicChannel, soundsLikeTalkChannel } from './channel';
import type { CreditInput } from './index';
import type { Reading } from './layout';
import { credits, namesIn } from './names';
import { partsOf } from './parts';
import { anyWordOf, fold, wordsOf } from './words';

const MUSIC_VIDEO_TYPE = /(?:^|_)(?:ATV|OMV|OFFICIAL_SOURCE_MUSIC)$/;
const TALK_CATEGORY =
  /^(?:Education|Gaming|News|Science|Sports|Howto|Autos|Pets|Travel|Comedy|Nonprofits|Trailers|Shows|Documentary)/;

const STRONG_MUSIC_SIGN = anyWordOf(`official_(?:\\w+_){0,2}(?:video|audio|visuali[sz]er|clip) music_video lyrics?
  lyrical letra paroles m/?v visuali[sz]er (?:video|videoclip|audio|clip|clipe)_(?:oficial|officiel|ufficiale|official)
  videoclip offizielles_(?:musik)?video musikvideo teledysk video_song full_(?:song|album) remix(?=[)\\]]|$)
  (?<=[(\\[])(?:audio|official)(?=[)\\]]) (?:original|extended|club)_mix radio_edit copyright_free_music
  no_copyright_music премьера_(?:клипа|песни|трека) официальныи_клип видеоклип`);
const UNSPACED_MUSIC_SIGN = /ミュージックビデオ|歌ってみた|歌詞|歌词|뮤직비디오|[^\0-\u052f]mv(?![a-z])/;
const MUSIC_HINT = anyWordOf(`feat ft featuring prod acoustic unplugged instrumental cover remaster(?:ed)? slowed
  sped_up live_(?:at|in|from|on) (?<=[(\\[])(?:live|video|hq|explicit) (?:en|ao)_vivo soundtrack ost songs? music
  release concert клип`);
/** A video about a music video is not one. */
const ABOUT_MUSIC = anyWordOf(`reaction reacts?_to reacting behind_the_scenes making_of explained podcast tutorial
  (?<!love_)interview_with gameplay walkthrough trailer(?!_(?:park|trash))`);
const TALK_WORD = anyWordOf(`episodes? ep\\.?_?\\d+ s\\d+_?e\\d+ #_?\\d+ season_\\d+ folge episodio capitulo
  chapter_\\d+ part_?\\d+ interview review unboxing lecture lesson course documentary documentaire documental doku
  audiobook sermon keynote webinar debate speech press_conference highlights recap news vlog q&a asmr teaser
  let'?s_play playthrough speedrun longplay compilation recipe workout guide tips analysis comparison test
  benchmark how_to introduction_to top_\\d+ full_(?:movie|match|game|fight|show) stand.?up tedx?\\w* beginners
  overview announcement livestream prank challenge timelapse history_of bande.annonce
  обзор выпуск серия интервью подкаст прохождение новости лекция урок треилер стрим`);
const UNSPACED_TALK_WORD = /実況|解説|ニュース|第\d+[話回集]|뉴스|리뷰/;
const SENTENCE_START = /^(?:why|how|what|when|who|where|which|is|are|can|does|do|should|i|we|my|this|you) \S+ /;
const NAME_PARTICLE = /^(?:the|of|and|de|del|la|las|los|le|les|el|da|do|di|van|von|der|y|e|et|x|vs|ft|feat|in|at|a|n)$/;

export function isMusic(video: CreditInput, reading: Reading): boolean {
  const { category = '', musicVideoType = '' } = video;
  if (musicVideoType.includes('PODCAST')) return false;
  if (category === 'Music' || MUSIC_VIDEO_TYPE.test(musicVideoType) || isMusicOnlyChannel(video.channel)) return true;
  const title = fold(video.title);
  if (STRONG_MUSIC_SIGN.test(title) || UNSPACED_MUSIC_SIGN.test(title)) return !ABOUT_MUSIC.test(title);
  if (TALK_CATEGORY.test(category)) return false;
  return evidenceFor(video, reading) > evidenceAgainst(video, reading);
}

/** "Someone - Song" with nothing to suggest a sentence, an episode or a list. */
export function isPlainlyArtistAndSong(title: string, reading: Reading): boolean {
  return reading.layout === 'dash' && evidenceAgainst({ title, channel: '' }, reading) < 2;
}

function evidenceFor(video: CreditInput, { layout, artist = '' }: Reading): number {
  const ownerLeads = layout !== 'reversed' && credits(artist, video.channel);
  return sum([
    [layout === 'dash', 2],
    [layout === 'quoted' || layout === 'other', ownerLeads ? 1 : 0],
    [ownerLeads, 1],
    [soundsLikeMusicChannel(video.channel), 2],
    [MUSIC_HINT.test(fold(video.title)), 1],
    [video.hasMusicCard === true || /UGC$/.test(video.musicVideoType ?? ''), 1],
  ]);
}

function evidenceAgainst(video: CreditInput, { layout, artist = '', song }: Reading): number {
  const title = fold(video.title);
  const parts = partsOf(video.title);
  const songWords = wordsOf(withoutBracketed(song).replace(/ (?:feat|ft)\b.*/i, '')).length;
  const isOwner = credits(artist, video.channel);
  return sum([
    [TALK_WORD.test(title) || ABOUT_MUSIC.test(title) || UNSPACED_TALK_WORD.test(title), 3],
    [soundsLikeTalkChannel(video.channel), 2],
    [layout === 'song-only', 1],
    [!isOwner && !looksLikeName(artist), 2],
    [songWords > 5, songWords > 8 ? 2 : 1],
    [parts.length > 2, 1],
    [parts.length > 3, 1],
    // Shows sign their titles; artists put their name first.
    [parts.slice(1).some((part) => credits(part.text, video.channel)), 1],
    [/[:?]|[$€£]\d|!!/.test(withoutBracketed(song)), 1],
    [/^(?:why|how|the (?:man|story|truth|rise)) \S+ \S+/.test(fold(song)), 1],
  ]);
}

function looksLikeName(credit: string): boolean {
  const bare = withoutBracketed(credit);
  if (/[?:]|[!.] \p{L}+ \p{L}+ /u.test(bare) || SENTENCE_START.test(fold(bare))) return false;
  return namesIn(bare).every((name) => {
    const words = name.split(' ').filter((word) => /[\p{L}\d]/u.test(word) && !NAME_PARTICLE.test(fold(word)));
    const isSentenceCase = words.length > 2 && words.slice(1).some((word) => /^\p{Ll}/u.test(word));
    return words.length <= 3 && !isSentenceCase && name.length <= 32;
  });
}

function sum(weighted: [applies: boolean, weight: number][]): number {
  return weighted.reduce((total, [applies, weight]) => total + (applies ? weight : 0), 0);
}
