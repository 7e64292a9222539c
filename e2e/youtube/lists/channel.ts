import { type Channel, handleOf } from '../catalogue/lists';
import { isGone } from '../catalogue/video';
import { browseEndpoint } from '../innertube/text';
import { lockupItem, releaseItem, shortItem } from './items';
import { laterPage, type Position, pageOf } from './paging';

export const TAB_PARAMS: Record<string, string> = {
  featured: 'EghmZWF0dXJlZPIGBAoCMgA%3D',
  videos: 'EgZ2aWRlb3PyBgQKAjoA',
  shorts: 'EgZzaG9ydHPyBgUKA5oBAA%3D%3D',
  releases: 'EghyZWxlYXNlc_IGBQoDsgEA',
};

export function channelPage(channel: Channel, at: Position): object {
  const listed = channel.videos.filter((video) => !isGone(video));
  const grid = <Item>(all: Item[], size: number, item: (each: Item) => object) => ({
    exists: all.length > 0,
    items: pageOf(all, at, { size, render: (each) => ({ richItemRenderer: { content: item(each) } }) }),
  });
  const home = { name: 'featured', title: 'Home', exists: true, items: [] };
  const tabs = [
    home,
    {
      name: 'videos',
      title: 'Videos',
      ...grid(
        listed.filter(({ short }) => !short),
        30,
        (video) => lockupItem(video),
      ),
    },
    {
      name: 'shorts',
      title: 'Shorts',
      ...grid(
        listed.filter(({ short }) => short),
        48,
        shortItem,
      ),
    },
    { name: 'releases', title: 'Releases', ...grid(channel.albums, 30, releaseItem) },
  ].filter(({ exists }) => exists);
  // Asking for a tab that the channel lacks gives Home, without an error.
  const asked = decodeURIComponent(at.params ?? '');
  const selected = tabs.find(({ name }) => decodeURIComponent(TAB_PARAMS[name] ?? '') === asked) ?? home;
  if (at.page !== 1) return laterPage(selected.items, channel.id);

  const content =
    selected === home ? { sectionListRenderer: { contents: [] } } : { richGridRenderer: { contents: selected.items } };
  const renderers = tabs.map((tab) => ({
    tabRenderer: {
      title: tab.title,
      endpoint: browseEndpoint(channel.id, `/${handleOf(channel)}/${tab.name}`, TAB_PARAMS[tab.name]),
      ...(tab === selected ? { selected: true, content } : {}),
    },
  }));
  const pageHeaderViewModel = { title: { dynamicTextViewModel: { text: { content: channel.name } } } };
  const channelMetadataRenderer = {
    title: channel.name,
    description: '',
    externalId: channel.id,
    channelUrl: `https://www.youtube.com/channel/${channel.id}`,
    vanityChannelUrl: channel.url,
    ownerUrls: [channel.url],
    isFamilySafe: true,
  };
  return {
    contents: { twoColumnBrowseResultsRenderer: { tabs: renderers } },
    header: { pageHeaderRenderer: { pageTitle: channel.name, content: { pageHeaderViewModel } } },
    metadata: { channelMetadataRenderer },
  };
}
