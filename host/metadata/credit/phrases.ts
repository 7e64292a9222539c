import { anyWordOf, fold, wordSet, wordsOf } from './words';

/** Words about the upload rather than the song. A fluff phrase needs one. */
const FLUFF = wordSet(`official officiel officielle oficial ufficiale offiziell offizielles officiele oficjalny
  oficiální officiell resmi rasmi video videos vid videoclip videoclipe musicvideo musikvideo clip clipe klip klipi
  teledysk videoklip webclipe lyric lyrics lyrical lyricvideo videolyric letra letras paroles testo tekst lirik liryc
  songtext legendado tradução traducida subtitulado subtitles sub subs vietsub audio visualizer visualiser
  visualizador visual mv pv hd hq uhd fhd 4k 8k 1080p 720p 480p 60fps 320kbps widescreen explicit uncensored
  download premiere estreno copyright nocopyright royalty coded
  официальный официальное клип клипа видео видеоклип аудио премьера текст лирик офіційне офіційний відео кліп кліпу
  премʼєра فيديو كليب حصري حصريا كلمات קליפ הקליפ הרשמי 뮤직비디오 뮤비 가사 공식 公式 歌詞 歌词`);
/** Words that may stand beside those. */
const FILLER = wordSet(`music musical musica musique muzik the a an with w and in on of by de do del con com avec
  mit e y et full new free no non now song songs track single version ver original animated animation vertical
  performance remaster remastered remasterizado restored upgrade upgraded upscale upscaled high best quality
  definition ultra only screen exclusive world eng english español spanish português pt br color colour han rom
  kan cc movie film short promo stream streaming mp3 dvd dance practice choreography special dir cut director directors s us uk
  музыкальный музыкальное песни трека альбома новый`);
const SET_PHRASE =
  /^(?:out now|full song$|now available|available now|free (?:dl|to use)|new single|directed by|shot by|dir [a-z]|премьера (?:клипа|песни|трека))/;
const PROMOTION = /^(?:new|latest|best|hit|superhit) (?:\p{L}+ ){0,3}songs?(?: \d{4})?$/u;
const LICENCE_NOTE = /^(?:royalty free|copyright free|no copyright) (?:\w+ )?music/;
const UNSPACED_FLUFF =
  /官方|完整版|高畫質|高画质|高音質|高清|動態|动态|歌詞版?|歌词版?|字幕|ミュージック ?ビデオ|リリック ?ビデオ|オフィシャル|公式|付き/g;
const NUMBER = /^(?:(?:19|20)\d\d|\d{3}0?p?|\d{1,2})$/;

const VERSION = anyWordOf(`live remix rmx mix edit bootleg mashup rework flip vip acoustic unplugged instrumental
  karaoke cover demo reprise slowed sped_up reverb nightcore extended remaster(?:ed)? version ver session
  en_vivo ao_vivo en_directo acustico feat ft featuring prod ремикс кавер`);
const VERSION_NOTE =
  /^(?:live$|live (?:at|in|from|on|@|\d|session|performance|version|aid)|(?:en|ao) vivo|(?:feat|ft)\.? |from ["“]|\d{4} remaster|remaster(?:ed)?(?: \d{4})?$|acoustic$|instrumental$|unplugged$)|^(?:original|extended|club|radio|single|album|acoustic|piano) (?:mix|edit|version)$|^remix$/;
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
  return /^official (?:video|audio|.*(?:video|audio|visuali[sz]er)$)|(?:music|lyrics?) video|video(?:clip)? oficial/.test(
    words,
  );
}

/** Mentions which recording this is, or who else is on it, so it has to stay. */
export function mentionsVersion(phrase: string): boolean {
  return VERSION.test(fold(phrase));
}

/** "Live at the Docks", "Radio Edit": a note on a song, so neither an artist nor a song. */
export function isVersionNote(phrase: string): boolean {
  return VERSION_NOTE.test(fold(phrase));
}

export function isLabelTag(phrase: string): boolean {
  return LABEL_TAG.test(wordsOf(phrase).join(' '));
}
