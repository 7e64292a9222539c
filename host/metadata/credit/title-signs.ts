import { anyWordOf, fold } from './words';

const STRONG_MUSIC_SIGN =
  anyWordOf(`official_(?:\\w+_){0,2}(?:video|audio|visuali[sz]er|mv) (?:music|performance|practice)_video lyrics?
  ^full_(?:video|audio)(?=:)
  lyrical letra paroles m/?v visuali[sz]er (?:video|videoclip|audio|clip|clipe)_(?:oficial|officiel|ufficiale|official)
  videoclip offizielles_(?:musik)?video musikvideo teledysk video_song full_(?:song|album) remix(?=[)\\]]|$)
  (?<=[(\\[])(?:audio|official)(?=[)\\]]) (?:original|extended|club)_mix radio_edit copyright_free_music
  no_copyright_music (?<=\\[.{1,30})release(?=\\]) (?:new|latest)_(?:\\w+_)?songs?
  премьера_(?:клипа|песни|трека) официальныи_клип видеоклип`);
const UNSPACED_MUSIC_SIGN = /ミュージックビデオ|歌ってみた|歌詞|歌词|뮤직비디오|[^\0-\u052f]mv(?![a-z])/;
const MUSIC_HINT = anyWordOf(`feat ft featuring prod acoustic unplugged instrumental cover remaster(?:ed)? slowed
  sped_up live_(?:at|in|from|on) (?<=[(\\[])(?:live|video|hq|explicit) (?:en|ao)_vivo soundtrack ost songs? music
  rework rmx concert клип`);

/** A video about a music video is not one. */
const ABOUT_MUSIC = anyWordOf(`reaction(?<!chain_reaction) reacts?_to reacting behind_the_scenes making_of explained
  podcast tutorial interview_with gameplay walkthrough trailer(?!_(?:park|trash))`);
const TALK_FORMAT = anyWordOf(`episodes? ep\\.?_?\\d+ s\\d+_?e\\d+ season_\\d+ folge episodio capitulo interview review
  unboxing lecture documentary documentaire documental doku audiobook sermon keynote webinar press_conference
  highlights recap vlog q&a asmr teaser let'?s_play playthrough speedrun longplay how_to_(?:make|use|install|build|get)
  introduction_to full_(?:movie|match|game|fight|show|course|speech) tedx\\w* beginners livestream timelapse
  bande.annonce обзор выпуск серия интервью подкаст прохождение новости лекция урок треилер стрим`);
const UNSPACED_TALK_FORMAT = /実況|解説|ニュース|第\d+[話回集]|뉴스|리뷰/;
/** Common in talks, but songs are called this too. */
const TALK_HINT = anyWordOf(`#_?\\d+ (?:chapter|part|day|week|level|round)_?\\d+ lessons? course debate speech news
  compilation recipe workout guide tips tricks analysis comparison test benchmark how_to top_\\d+ stand.?up overview
  announcement prank challenge history_of update setup demo basics introduction presentation conference finals?
  olympics? championship league boss mod speedpaint meditation short_(?:film|story) bosses \\d-\\d$
  (?:january|february|march|april|june|july|august|september|october|november|december)_\\d\\d? vortrag tuto recette receta rezept`);
/** "Club Mix" alone is a version of one song, so "mix" needs a genre, a year or a number beside it. */
const MANY_SONGS = anyWordOf(`full_(?:album|ep|concert|set|mixtape) album_complet[oa]? (?:cd|dvd|show)_completo
  greatest_hits grandes_exitos best_of_(?!(?:me|you|us|my|both|friends)\\b)\\S+ playlist jukebox non.?stop_(?:\\w+_)?(?:hits|songs|mix)
  megamix dj_(?:set|mix) live_set mix_(?:20\\d\\d|vol|#\\d+) (?:music|hop|lo-?fi|hits|songs|\\d0s)_mix top_\\d+_(?:\\w+_)?(?:songs|hits)
  (?<=[(\\[|]_?)\\d+_hours? \\d+_hours?_(?:of|loop|version) сборник`);
const UNSPACED_MANY_SONGS = /メドレー|作業用|合集|串燒|串烧|플레이리스트|노래 ?모음|รวมเพลง/;

export function namesManySongs(title: string): boolean {
  return MANY_SONGS.test(fold(title)) || UNSPACED_MANY_SONGS.test(title);
}

export function hasStrongMusicSign(title: string): boolean {
  return STRONG_MUSIC_SIGN.test(fold(title)) || UNSPACED_MUSIC_SIGN.test(fold(title));
}

export function hasMusicHint(title: string): boolean {
  return MUSIC_HINT.test(fold(title));
}

export function isAboutMusic(title: string): boolean {
  return ABOUT_MUSIC.test(fold(title));
}

export function namesTalkFormat(title: string): boolean {
  return isAboutMusic(title) || TALK_FORMAT.test(fold(title)) || UNSPACED_TALK_FORMAT.test(title);
}

export function hasTalkHint(title: string): boolean {
  return TALK_HINT.test(fold(title));
}
