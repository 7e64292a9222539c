import { anyWordOf, fold } from './words';

/** An anime or drama tie-in, whose name is quoted just as a song's is. */
export const TIE_IN =
  /TV Anime|アニメ|ドラマ|映画|劇場版|主題歌|テーマ|挿入歌|CMソング|主題曲|主题曲|片尾曲|片頭曲|插曲|เพลงประกอบ/;
const SOUNDTRACK = anyWordOf('ost o\\.s\\.t dizi_muzigi саундтрек');

/** Names the show that the song was made for. */
export function namesTieIn(phrase: string): boolean {
  return TIE_IN.test(phrase) || SOUNDTRACK.test(fold(phrase));
}
