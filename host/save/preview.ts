import { MAX_NAME_LENGTH } from '../../shared/fields';
import type { Preview } from '../../shared/protocol/views';
import type { Settings } from '../../shared/settings';
import { formatOfFile } from '../formats';
import type { Library } from '../library/library';
import { chaptersOf } from '../metadata/chapters';
import { tracksOfAlbum } from '../metadata/chapters/album';
import { type Chapter, mainArtistOf } from '../metadata/track-metadata';
import { VideoFacts } from '../metadata/video-facts';
import type { YouTubeContext } from '../youtube/context';
import { openVideo } from '../youtube/open-video';
import { cutsOf, musicIn } from './cuts';
import { CODECS } from './recording';

const WHOLE = { from: 0 };

/** What a save would make of a video's own sound, for the panel beside the button. */
export async function previewVideo(
  videoId: string,
  library: Library,
  settings: Settings,
  context: YouTubeContext,
): Promise<Preview> {
  const saved = await library.find(videoId);
  const codec = CODECS[(saved && formatOfFile(saved.path)) ?? settings.format];
  const video = await openVideo(videoId, { ...context, codec });
  await video.audio.close();

  const { seconds } = video;
  const asked = { videoId, options: {}, settings, context, video };
  const facts = new VideoFacts({ ...asked, isWhole: true });
  const cutting = settings.cutNonMusic ? musicIn(WHOLE, facts, seconds) : undefined;
  const [names, kept, release] = await Promise.all([facts.names(), cutting, facts.release()]);
  const lyrics = await facts.lyrics({ videoId, seconds, kept: kept ?? [WHOLE] });
  const { artist, title, album, albumArtist, year, track, namesFrom } = names;
  const { chapters } = chaptersOf(await facts.details(), seconds);
  const hasOtherRecording = release && release.songId !== videoId && !release.isOtherEdition;
  return {
    ...{ videoId, artist, title, album, albumArtist, year, track, namesFrom, seconds },
    kbps: video.audio.current.stream.kbps,
    lyrics: lyrics?.timed ? 'timed' : lyrics?.plain ? 'plain' : undefined,
    cuts: cutsOf(WHOLE, kept, seconds),
    date: (await facts.details()).uploadDate,
    mainArtist: mainArtistOf(names),
    artUrl: release?.artUrl,
    recording: hasOtherRecording ? { seconds: release.songSeconds, isWanted: settings.albumAudio } : undefined,
    chapters: chapters.length,
    split: chapters.length ? await splitOf(new VideoFacts({ ...asked, isWhole: false }), chapters) : undefined,
    format: settings.format,
    pathPattern: settings.pathPattern,
  };
}

/** Each chapter is shown as its whole line, since telling artist from song in it can take a search. */
async function splitOf(facts: VideoFacts, chapters: Chapter[]): Promise<Preview['split']> {
  const tracks = tracksOfAlbum(await facts.names(), chapters, {}, undefined);
  return {
    album: tracks[0]?.album ?? '',
    tracks: tracks.map(({ title }, at) => ({
      title: title.slice(0, MAX_NAME_LENGTH),
      start: chapters[at]?.start ?? 0,
    })),
  };
}
