import { wordSet } from './words';

export const SOUTH_ASIAN_LANGUAGES = `hindi punjabi haryanvi bhojpuri tamil telugu kannada malayalam marathi gujarati
  bengali bangla odia rajasthani marwadi maithili maghi magahi nagpuri garhwali kumaoni pahari assamese sambalpuri
  santali cg chhattisgarhi khortha bundeli awadhi dogri himachali kashmiri konkani tulu banjara purulia nepali sinhala urdu saraiki sindhi pashto balochi pakistani`;

/** Patterns for words that mark another recording than the plain song. */
export const OTHER_RECORDING = `live remix rmx mix edit bootleg mashup rework flip vip acoustic unplugged instrumental
  karaoke cover(?:ed)? demo reprise slowed spee?d.?up reverb nightcore extended version ver versao sessions?
  reinterpretation lo.?fi akustik remake 커버 カバー 歌ってみた en_vivo ao_vivo en_directo acustico ремикс кавер`;

/** Words about the upload rather than the song. A fluff phrase needs one. */
export const FLUFF: Set<string> = wordSet(`official officiel officielle oficial ufficiale offiziell offizielles
  offizieller officiele oficjalny oficiální officiell resmi rasmi offical oficiall officia hivatalos virallinen
  video videos vid videoclip videoclipe musicvideo musikvideo musiikkivideo clip clipe klip klipi videoklipp spot
  teledysk videoklip webclipe lyric lyrics lyrical lyricvideo videolyric videoletra letra letras paroles parole testo
  tekst lirik liryc sözleri songtext legendado legenda tradução traducida traducción traduction übersetzung çeviri
  terjemahan subtitulado subtitulada subtitles sub subs vietsub engsub thaisub audio visualizer visualiser
  visualisez visualiseur visualizeur vizualizer visualize visualise visualiizer visualizador visualizzatore visual videosu mv pv hd hq uhd fhd hdr 2k 4k 5k 8k 1080p 720p 480p 60fps 320kbps
  widescreen captioned pseudo unofficial explicit uncensored download premiere premyera estreno lançamento copyright nocopyright royalty coded skiza
  официальный официальное официальная клип клипа видео видеоклип аудио премьера текст лирик новинка новинки
  офіційне офіційний відео кліп кліпу премʼєра прем'єра
  فيديو كليب الكليب حصري حصريا حصرياً كلمات بالكلمات الرسمي رسمي اوديو ترند موزیک ویدیو קליפ הקליפ הרשמי
  뮤직비디오 뮤비 가사 공식 해석 번역 자막 公式 オリジナル曲 オリジナル 歌詞 歌词 वीडियो เนื้อเพลง`);

/** Words that may stand beside those. */
export const FILLER: Set<string> = wordSet(`music musical musica musique muzik musik müzik the a an with w and in on
  of by de do del con com avec mit e y et en al full new free no non now song songs track single version ver original
  animated animation vertical performance remaster remastered remasterizado restored upgrade upgraded upscale upscaled
  high best quality definition ultra only screen exclusive exclusivo world eng english español spanish ingles português
  pt br français deutsch türkçe indonesia indo color colour han rom kan romanized cc movie film short promo stream
  closed pcm streaming mp3 dvd dance practice choreography special dir cut director directors s us uk mood concept studio art
  latest nuevo nouveau yeni baru terbaru lagu şarkı dolby atmos stereo lyrique hot youtube web slide edition collaboration ${SOUTH_ASIAN_LANGUAGES}
  музыкальный музыкальное песни песня трека альбома новый жаңы жаңа yangi хит версия пісні جديد اغنية مع 한글 한국어`);

/** Words in the genre tags of labels' uploads. */
export const GENRES: Set<string> =
  wordSet(`electronic electro pop rock rap hip hop house deep tropical progressive future
  bass trap dubstep drumstep dnb drum and edm trance techno hardstyle melodic glitch indie dance nu disco phonk chill`);

/** Words with which a label advertises a song: "New Punjabi Sad Song 2024". */
export const ADVERTISING: Set<string> = wordSet(`new latest best hit hits superhit super trending viral top popular
  special sad love romantic dj rap party dance folk devotional wedding item old evergreen 90s 80s bollywood movie film
  full video hd 4k audio lyrical official haryanavi song songs gana gaana geet bhajan lokgeet lagu terbaru dangdut koplo
  ${SOUTH_ASIAN_LANGUAGES}`);
