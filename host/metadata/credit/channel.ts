import { anyWordOf, collapseSpaces, fold } from './words';

const TOPIC = / [-–] Topic$/;
const VEVO = / ?VEVO$| Vevo$/;
const OFFICIAL_SUFFIX =
  /(?: [-–|])? (?:\((?:official|oficial)\)|(?:official|oficial|officiel|ufficiale)(?: youtube| artist| music)?(?: channel)?|youtube channel)$| ?公式(?:YouTube)?(?:チャンネル)?$/i;

const MUSIC_WORDS = anyWordOf(`rec label labels sound beats band dj trap bass edm jazz rock metal punk rap hip_?hop
  house techno trance pop kpop hits tunes vibes songs? audio chill letras? orchestra choir gaane gana geet bhakti музыка`);
const MUSIC_STEMS = /musi[ckq]|muzi[ck]|records|recordings|lyric|sounds|lo-?fi|音楽|音樂|唱片|뮤직/;
const TALK_WORDS = anyWordOf(`talks? tech science history academy university institute school college lectures?
  documentar(?:y|ies) sports? games? kitchen cooking recipes comedy trailers reviews? explained physics maths?
  church ministries conference fitness travel noticias nachrichten новости`);
const TALK_STEMS = /news(?![a-z])|podcast|gaming|gamer|vlog|tutorial|audiobook/;

export function isTopicChannel(channel: string): boolean {
  return TOPIC.test(channel);
}

/** Topic and VEVO channels carry nothing but music. */
export function isMusicOnlyChannel(channel: string): boolean {
  return TOPIC.test(channel) || VEVO.test(channel);
}

export function soundsLikeMusicChannel(channel: string): boolean {
  return MUSIC_WORDS.test(spacedWords(channel)) || MUSIC_STEMS.test(fold(channel));
}

export function soundsLikeTalkChannel(channel: string): boolean {
  return TALK_WORDS.test(spacedWords(channel)) || TALK_STEMS.test(spacedWords(channel));
}

export function artistOfChannel(channel: string): string {
  if (TOPIC.test(channel)) return channel.replace(TOPIC, '');
  if (!VEVO.test(channel)) return channel.replace(OFFICIAL_SUFFIX, '') || channel;
  const name = channel.replace(VEVO, '');
  return (name.includes(' ') ? name : splitCamelCase(name)) || channel;
}

function spacedWords(channel: string): string {
  return fold(splitCamelCase(channel));
}

function splitCamelCase(name: string): string {
  return collapseSpaces(name.replace(/(?<=\p{Ll})(?<!Ma?c)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' '));
}
