import { isWrittenIn } from './scripts';
import { ADVERTISING, FILLER, FLUFF, OTHER_RECORDING, SOUTH_ASIAN_LANGUAGES } from './vocabulary';
import { anyWordOf, fold, wordSet, wordsOf } from './words';

const SET_PHRASE =
  /^(?:out now|youtube ver(?:sion)?$|dance practice$|хит 20\d\d$|(?:музыка|слова|автор) (?:и|песни)|full song$|now available|available now|free (?:dl|to use)|new single|directed (?:(?:and )?\w+ )?by|fan ?(?:made|video)\b|video edit\b|(?:shot|filmed|video|visuals) by|dir [a-z]|(?:clip officiel|official video|video oficial) (?:by|par|por|dir)\b|(?:dir|directed) by|dirigido por|realise par|sms skiza|skiza \d|премьера (?:клипа|песни|трека))/;
const PROMOTION = /^(?:new|latest|best|hit|superhit) (?:\p{L}+ ){0,3}songs?(?: \d{4})?$/u;
const LICENCE_NOTE = /^(?:royalty free|copyright free|no copyright) (?:\w+ )?music/;
const UNSPACED_FLUFF =
  /官方|完整版|高畫質|高画质|高音質|高清|動態|动态|オーディオ|中文|歌詞版?|歌词版?|字幕|ミュージック ?ビデオ|リリック ?ビデオ|オフィシャル|公式|付き/g;
const ABOUT_VIDEO =
  /^official (?:video|audio|.*(?:video|audio|clip|visuali[sz]er)$)|(?:music|lyrics?) video|(?:video|clipe?|videoclipe?|audio) (?:oficial|officiel|ufficiale)|offizielles|color coded|^премьера /;
const KIND_OF_VIDEO = /^(?:video|videoclip|clip|clipe|visuali[sz]er|lyrics?|letra)$/;
const MAX_WORDS_ON_VIDEO = 4;
const NUMBER = /^(?:(?:19|20)\d\d|\d{3}0?p?|\d{1,2})$/;

const VERSION = anyWordOf(`${OTHER_RECORDING} remaster(?:ed)? feat ft featuring prod`);
const VERSION_NOTE =
  /^(?:live$|live (?:at|in|from|on|@|\d|session|performance|version|aid)|(?:en|ao) vivo|(?:feat|ft)\.? |from ["“]|\d{4} remaster|remaster(?:ed)?(?: \d{4})?$|acoustic$|spee?d ?up$|slowed(?:$| [+&n])|nightcore$|instrumental$|unplugged$)|^(?:original|extended|club|radio|single|album|acoustic|piano) (?:mix|edit|version)$|^remix$/;
const LABEL_NAME = anyWordOf(`records? recordings? music musics entertainments? films? movies studios? productions?
  series labels? digital digi media company cassettes? audio ${SOUTH_ASIAN_LANGUAGES}`);
const SOUTH_ASIAN = anyWordOf(`${SOUTH_ASIAN_LANGUAGES} lyrical video_song full_(?:video|song|audio) bollywood`);
const LANGUAGES = wordSet(SOUTH_ASIAN_LANGUAGES);
const ADVERTISES = /^(?:new|latest|superhit) .*\b(?:songs?|20\d\d)\b|\bsongs?(?: 20\d\d)$|\bsongs$/;
const CREW_CREDIT = /^(?:توزيع|الحان|اخراج|انتاج|كلمات|ترند|جديد|اقوي|اقوى|اقوه) /;
const LABEL_TAG = /(?:^| )(?:release|records|recordings|music|exclusive|premiere|entertainment)$/;

/** "Official Video", "Премьера клипа, 2020": every word is about the upload. */
export function isFluff(phrase: string): boolean {
  const words = wordsOf(phrase.replace(/\bM\/V\b/gi, 'MV').replace(UNSPACED_FLUFF, ' video '));
  const joined = words.join(' ');
  if ([SET_PHRASE, PROMOTION, LICENCE_NOTE].some((pattern) => pattern.test(joined))) return true;
  return (
    words.some((word) => FLUFF.has(word)) &&
    words.every((word) => FLUFF.has(word) || FILLER.has(word) || NUMBER.test(word))
  );
}

/** "Official Summer Festival Video": fluff with words that no list could hold. */
export function describesVideo(phrase: string): boolean {
  const words = wordsOf(phrase).join(' ');
  return ABOUT_VIDEO.test(words);
}

/** Mentions which recording this is, or who else is on it, so it has to stay. */
export function mentionsVersion(phrase: string): boolean {
  return VERSION.test(fold(phrase));
}

/** "Live at the Docks", "Radio Edit": a note on a song, so neither an artist nor a song. */
export function isVersionNote(phrase: string): boolean {
  return VERSION_NOTE.test(fold(phrase));
}

/** "(Fan Memories Video)": in brackets, a few words that name a kind of video are about the upload. */
export function isNoteOnVideo(phrase: string): boolean {
  const words = wordsOf(phrase);
  const isDated = words.some((word) => /^\d{4}$/.test(word));
  return words.length <= MAX_WORDS_ON_VIDEO && !isDated && words.some((word) => KIND_OF_VIDEO.test(word));
}

export function isLabelTag(phrase: string): boolean {
  return LABEL_TAG.test(wordsOf(phrase).join(' '));
}

/** "Reel Music", "Harbour Films": a company rather than a person. */
export function isLabelName(name: string): boolean {
  return LABEL_NAME.test(fold(name));
}

/** "New Punjabi Song 2024", "Tamil": an entry of a list that is neither the song nor a performer. */
export function isTradeNote(phrase: string): boolean {
  const words = wordsOf(phrase).filter((word) => !NUMBER.test(word));
  const isAdvertising = words.every((word) => ADVERTISING.has(word));
  const namesGenre = words.some((word) => LANGUAGES.has(word) || (words.length > 1 && /^(?:songs?|lagu)$/.test(word)));
  return (
    (isAdvertising && namesGenre) || [ADVERTISES, CREW_CREDIT].some((form) => form.test(wordsOf(phrase).join(' ')))
  );
}

/** Has the words or the script of South Asia's film and label uploads. */
export function soundsSouthAsian(text: string): boolean {
  return SOUTH_ASIAN.test(fold(text)) || isWrittenIn(text, 'indic');
}
