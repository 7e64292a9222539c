import type { Album } from '../catalogue/lists';
import { isGone, type Video } from '../catalogue/video';
import { byline, channelEndpoint, clock, runs, simple, watchEndpoint } from '../innertube/text';
import { thumbnailsOf } from '../media/thumbnail';

const hasLength = (video: Video): boolean => !isGone(video) && !['live', 'upcoming'].includes(video.availability);

function listedTitle(video: Video): string {
  if (!isGone(video)) return video.title;
  return video.availability === 'private' ? '[Private video]' : '[Deleted video]';
}

export const classicItem = (video: Video, playlistId: string, index: number): object => ({
  playlistVideoRenderer: {
    videoId: video.id,
    thumbnail: thumbnailsOf(video),
    title: { ...runs(listedTitle(video)), accessibility: { accessibilityData: { label: listedTitle(video) } } },
    index: simple(String(index + 1)),
    navigationEndpoint: watchEndpoint(video.id, playlistId, index),
    isPlayable: !isGone(video),
    thumbnailOverlays: [{ thumbnailOverlayTimeStatusRenderer: { style: video.short ? 'SHORTS' : 'DEFAULT' } }],
    shortBylineText: isGone(video) ? undefined : byline(video.channel),
    lengthText: hasLength(video) ? simple(clock(video.seconds)) : undefined,
    lengthSeconds: hasLength(video) ? String(Math.round(video.seconds)) : undefined,
  },
});

export function lockupItem(video: Video, playlistId?: string, index?: number): object {
  const text = hasLength(video) ? clock(video.seconds) : video.availability.toUpperCase();
  const badges = [{ thumbnailBadgeViewModel: { text, badgeStyle: 'THUMBNAIL_OVERLAY_BADGE_STYLE_DEFAULT' } }];
  const link = {
    startIndex: 0,
    length: video.channel.length,
    onTap: { innertubeCommand: channelEndpoint(video.channel) },
  };
  const owner = { metadataParts: [{ text: { content: video.channel, commandRuns: [link] } }] };
  const figures = { metadataParts: [{ text: { content: '1.2M views' } }, { text: { content: '7 years ago' } }] };
  // A channel's own tab does not repeat its name.
  const membersOnly = { badgeViewModel: { badgeText: 'Members only', badgeStyle: 'BADGE_MEMBERS_ONLY' } };
  const marks = video.availability === 'members' ? [{ badges: [membersOnly] }] : [];
  const metadataRows = [...(playlistId ? [owner] : []), figures, ...marks];
  return {
    lockupViewModel: {
      contentId: video.id,
      contentType: 'LOCKUP_CONTENT_TYPE_VIDEO',
      contentImage: {
        thumbnailViewModel: {
          image: { sources: thumbnailsOf(video).thumbnails },
          overlays: isGone(video) ? [] : [{ thumbnailBottomOverlayViewModel: { badges } }],
        },
      },
      metadata: {
        lockupMetadataViewModel: {
          title: { content: listedTitle(video) },
          metadata: { contentMetadataViewModel: { metadataRows: isGone(video) ? [] : metadataRows, delimiter: ' • ' } },
        },
      },
      rendererContext: { commandContext: { onTap: { innertubeCommand: watchEndpoint(video.id, playlistId, index) } } },
    },
  };
}

export const shortItem = (video: Video): object => ({
  shortsLockupViewModel: {
    entityId: `shorts-shelf-item-${video.id}`,
    accessibilityText: `${video.title}, 1.2 million views - play Short`,
    onTap: {
      innertubeCommand: {
        commandMetadata: { webCommandMetadata: { url: `/shorts/${video.id}` } },
        reelWatchEndpoint: { videoId: video.id },
      },
    },
    menuOnTap: { innertubeCommand: {} },
    overlayMetadata: { primaryText: { content: video.title }, secondaryText: { content: '1.2M views' } },
    thumbnailViewModel: { thumbnailViewModel: { image: { sources: thumbnailsOf(video).thumbnails } } },
  },
});

export const releaseItem = ({ id, title, artist, videos }: Album): object => ({
  playlistRenderer: {
    playlistId: id,
    title: simple(title),
    thumbnails: videos.slice(0, 1).map((video) => thumbnailsOf(video)),
    videoCount: String(videos.length),
    videoCountText: runs(String(videos.length), ' videos'),
    thumbnailText: runs(String(videos.length), ' videos'),
    navigationEndpoint: watchEndpoint(videos[0]?.id ?? '', id),
    shortBylineText: byline(artist),
    longBylineText: byline(artist),
    videos: [],
  },
});
