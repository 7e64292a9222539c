import { hasCode, TunekeepError } from '../../../shared/errors';
import { type ChannelTab, linkTo } from '../../../shared/links';
import type { ListItem } from '../../../shared/tracks';
import { log } from '../../system/log';
import type { YouTubeContext } from '../context';
import { ORIGIN } from '../http';
import { callInnertube } from '../innertube';
import { dig, textOf } from '../json';
import { readAlbum } from './album';
import { type ListPage, ListReader, videosOf } from './browse';
import { readPlaylist } from './playlist';

const TAB_PARAMS: Record<ChannelTab, string> = {
  videos: 'EgZ2aWRlb3PyBgQKAjoA',
  shorts: 'EgZzaG9ydHPyBgUKA5oBAA%3D%3D',
  streams: 'EgdzdHJlYW1z8gYECgJ6AA%3D%3D',
  releases: 'EghyZWxlYXNlc_IGBQoDsgEA',
};
const UPLOADS_PREFIXES: Partial<Record<ChannelTab, string>> = { videos: 'UULF', shorts: 'UUSH', streams: 'UULV' };
const MAX_HOPS = 3;

/** Newest first. */
export async function* readChannel(path: string, tab: ChannelTab, context: YouTubeContext): AsyncGenerator<ListPage> {
  let browseId = /^channel\/(.+)/.exec(path)?.[1] ?? (await resolveChannel(`${ORIGIN}/${path}`, context));
  let directLink = linkTo({ kind: 'channel', path: `channel/${browseId}`, tab });
  let title: string | undefined;
  const seen = new Set<string>();
  // Nothing on a channel's pages names the channel for each video.
  const named = (items: ListItem[]): ListItem[] =>
    items.filter(({ videoId }) => !seen.has(videoId) && seen.add(videoId)).map((item) => ({ ...item, channel: title }));
  let hasBrokenOff = false;
  for await (const page of new ListReader(context).pages({ browseId, params: TAB_PARAMS[tab] })) {
    title ??= page.title;
    hasBrokenOff = page.entries.length === 0 && !page.tab;
    if (page.movedTo) {
      browseId = page.movedTo;
      directLink = linkTo({ kind: 'channel', path: `channel/${browseId}`, tab });
    }
    // A channel without the tab answers with its home page. Topic channels have no Videos tab, but do have uploads.
    if (page.tab && page.tab !== tab && !(tab === 'streams' && page.tab === 'live')) {
      if (tab !== 'videos') throw new TunekeepError('list.unavailable', `The channel has no ${tab}`);
      for await (const uploads of readPlaylist(browseId.replace(/^UC/, 'UU'), context))
        yield { ...uploads, title, directLink };
      return;
    }
    const albums = page.entries.flatMap((entry) => ('playlistId' in entry ? [entry.playlistId] : []));
    if (albums.length === 0) yield { title, directLink, items: named(videosOf(page)) };
    for (const id of albums) {
      try {
        yield { title, directLink, items: (await readAlbum(id, context)).items };
      } catch (error) {
        if (!hasCode(error, 'list.unavailable')) throw error;
        log(`album ${id} is not available`);
      }
    }
  }
  if (!hasBrokenOff) return;
  // A channel states no count, so only its uploads list can tell whether an empty page was the end.
  const uploadsId = uploadsIdOf(browseId, tab);
  if (!uploadsId) throw new TunekeepError('youtube.changed', 'A page of the list stays empty');
  for await (const { items } of readPlaylist(uploadsId, context)) yield { title, directLink, items: named(items) };
}

/** The playlist that holds the same videos as a channel's tab. */
export function uploadsIdOf(channelId: string, tab: ChannelTab): string | undefined {
  const prefix = UPLOADS_PREFIXES[tab];
  return prefix && channelId.replace(/^UC/, prefix);
}

async function resolveChannel(url: string, { signal }: YouTubeContext): Promise<string> {
  for (let hop = 0, next = url; hop < MAX_HOPS && next; hop++) {
    const { data } = await callInnertube('/navigation/resolve_url', { url: next }, { client: 'WEB', signal });
    const browseId = textOf(dig(data, 'endpoint', 'browseEndpoint', 'browseId'));
    if (/^UC[\w-]{22}$/.test(browseId)) return browseId;
    next = textOf(dig(data, 'endpoint', 'urlEndpoint', 'url'));
  }
  throw new TunekeepError('list.unavailable', 'YouTube knows no such channel');
}
