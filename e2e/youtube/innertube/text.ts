import { channelIdOf } from '../catalogue/video';

export const simple = (simpleText: string) => ({ simpleText });
export const runs = (...texts: string[]) => ({ runs: texts.map((text) => ({ text })) });

export const browseEndpoint = (browseId: string, url: string, params?: string) => ({
  commandMetadata: { webCommandMetadata: { url, apiUrl: '/youtubei/v1/browse' } },
  browseEndpoint: { browseId, params, canonicalBaseUrl: url },
});

export const channelEndpoint = (name: string) => browseEndpoint(channelIdOf(name), `/channel/${channelIdOf(name)}`);
export const byline = (name: string) => ({ runs: [{ text: name, navigationEndpoint: channelEndpoint(name) }] });

export const watchEndpoint = (videoId: string, playlistId?: string, index?: number) => ({
  commandMetadata: {
    webCommandMetadata: {
      url: `/watch?v=${videoId}${playlistId ? `&list=${playlistId}` : ''}`,
      webPageType: 'WEB_PAGE_TYPE_WATCH',
    },
  },
  watchEndpoint: { videoId, playlistId, index },
});

/** 100 gives "1:40". */
export function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const padded = parts.slice(parts[0] ? 0 : 1).map((part) => String(part).padStart(2, '0'));
  return padded.join(':').replace(/^0/, '');
}

/** "2019-03-04" gives "Mar 4, 2019". */
export const longDate = (date: string): string =>
  new Date(date).toLocaleDateString('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
