import { z } from 'zod';
import { isGone, type Video } from '../catalogue/video';
import { musicQueue } from '../lists/music';
import { panelOf } from '../lists/panel';
import { thumbnailsOf } from '../media/thumbnail';
import { type Exchange, readJson, sendJson } from '../net/exchange';
import type { World } from '../world';
import { identify } from './caller';
import { byline, channelEndpoint, clock, longDate, runs, simple, watchEndpoint } from './text';

const nextRequest = z.object({
  videoId: z.string().optional(),
  playlistId: z.string().optional(),
  playlistIndex: z.number().optional(),
});
export type NextRequest = z.infer<typeof nextRequest>;

export function next(exchange: Exchange): void {
  const { world, record } = exchange;
  const { name, signedIn } = identify(exchange);
  const request = readJson(exchange, nextRequest);
  record.videoId = request.videoId;
  const video = world.catalogue.video(request.videoId ?? '');
  sendJson(exchange, name === 'WEB_REMIX' ? musicQueue(world, video) : watchNext(world, request, signedIn));
}

/** What surrounds the player on a watch page. */
export function watchNext(world: World, request: NextRequest, signedIn: boolean): object {
  const panel = panelOf(world, request, signedIn);
  const video = request.videoId ? world.catalogue.video(request.videoId) : panel?.videos[0];
  const visible = video && (!isGone(video) || (video.availability === 'private' && signedIn));
  const missing = { itemSectionRenderer: { contents: [{ backgroundPromoRenderer: { title: runs('Unavailable') } }] } };
  return {
    responseContext: {},
    contents: {
      twoColumnWatchNextResults: {
        results: { results: { contents: visible ? information(video) : [missing] } },
        secondaryResults: { secondaryResults: { results: [] } },
        playlist: panel && { playlist: panel.renderer },
      },
    },
    engagementPanels: visible && video.chapters.length > 0 ? [chapterPanel(video)] : undefined,
    currentVideoEndpoint: video && watchEndpoint(video.id),
    playerOverlays: visible ? { playerOverlayRenderer: { decoratedPlayerBarRenderer: playerBar(video) } } : undefined,
  };
}

function information({ title, translated, published, channel, collaborators, description }: Video): object[] {
  const videoPrimaryInfoRenderer = {
    title: runs(translated?.title ?? title),
    viewCount: {
      videoViewCountRenderer: { viewCount: simple('1,204,331 views'), shortViewCount: simple('1.2M views') },
    },
    dateText: simple(longDate(published)),
    relativeDateText: simple('7 years ago'),
  };
  const videoOwnerRenderer = {
    title: byline(channel),
    navigationEndpoint: channelEndpoint(channel),
    subscriberCountText: simple('48.2K subscribers'),
  };
  const videoSecondaryInfoRenderer = {
    owner: { videoOwnerRenderer: collaborators.length ? sharedOwner([channel, ...collaborators]) : videoOwnerRenderer },
    attributedDescription: description ? { content: description } : undefined,
    showMoreText: simple('...more'),
    showLessText: simple('Show less'),
  };
  return [{ videoPrimaryInfoRenderer }, { videoSecondaryInfoRenderer }];
}

function sharedOwner(names: string[]): object {
  const listItems = names.map((name) => ({ listItemViewModel: { title: { content: name } } }));
  const dialogViewModel = { customContent: { listViewModel: { listItems } } };
  return {
    attributedTitle: { content: names.join(' and ') },
    navigationEndpoint: { showDialogCommand: { panelLoadingStrategy: { inlineContent: { dialogViewModel } } } },
  };
}

const shownChapters = ({ chapters, translated }: Video): Video['chapters'] =>
  chapters.map(({ title, start }, index) => ({ title: translated?.chapters?.[index] ?? title, start }));

function chapterPanel(video: Video): object {
  const contents = shownChapters(video).map(({ title, start }) => ({
    macroMarkersListItemRenderer: {
      title: simple(title),
      timeDescription: simple(clock(start)),
      thumbnail: thumbnailsOf(video),
      onTap: { watchEndpoint: { videoId: video.id, startTimeSeconds: start } },
    },
  }));
  const targetId = `engagement-panel-macro-markers-${video.keyMoments ? 'auto' : 'description'}-chapters`;
  return { engagementPanelSectionListRenderer: { targetId, content: { macroMarkersListRenderer: { contents } } } };
}

function playerBar(video: Video): object | undefined {
  if (video.chapters.length === 0 || video.keyMoments) return undefined;
  const chapters = shownChapters(video).map(({ title, start }) => ({
    chapterRenderer: { title: simple(title), timeRangeStartMillis: start * 1000, thumbnail: thumbnailsOf(video) },
  }));
  const key = 'DESCRIPTION_CHAPTERS';
  const multiMarkersPlayerBarRenderer = { visibleOnLoad: { key }, markersMap: [{ key, value: { chapters } }] };
  return { decoratedPlayerBarRenderer: { playerBar: { multiMarkersPlayerBarRenderer } } };
}
