export const YOUTUBE_PAGES = ['https://www.youtube.com/*', 'https://music.youtube.com/*'];
