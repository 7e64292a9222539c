import { anyWordOf, fold } from './words';

/** An anime or drama tie-in, whose name is quoted just as a song's is. */
export const TIE_IN =
  /TV Anime|アニメ|ドラマ|映画|劇場版|主題歌|テーマ|挿入歌|CMソング|主題曲|主题曲|片尾曲|片頭曲|插曲|เพลงประกอบ/;
const SOUNDTRACK = anyWordOf('ost o\\.s\\.t dizi_muzigi саундтрек');
const SHOW_AND_ROLE =
  /(?:TV ?)?(?:アニメ|ドラマ|映画|劇場版) ?[「『][^」』]+[」』] ?(?:第?\d期|Season ?\d)? ?(?:ノンクレジット)?(?:OP|ED|オープニング|エンディング|主題歌|挿入歌)(?:テーマ|主題歌|映像|ムービー){0,2}/g;

/** Names the show that the song was made for. */
export function namesTieIn(phrase: string): boolean {
  return TIE_IN.test(phrase) || SOUNDTRACK.test(fold(phrase));
}

/** Takes out "TVアニメ「Show」OP", if that leaves a song. */
export function withoutShow(title: string): string {
  const rest = title.replace(SHOW_AND_ROLE, ' ');
  return /\p{L}/u.test(rest) ? rest : title;
}
