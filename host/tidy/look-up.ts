import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { isChapter, isChapterNumbered, isSamePart, isWhole } from '../../shared/part';
import type { Settings } from '../../shared/settings';
import { EVERYTHING, lengthOf } from '../../shared/time-ranges';
import type { SaveOptions } from '../../shared/tracks';
import type { Warning } from '../../shared/warnings';
import { readyFfmpeg } from '../audio/ffmpeg/locate';
import type { FfmpegSetup } from '../audio/ffmpeg/run';
import { type SavedFile, secondsOf } from '../library/track';
import { creditFor, isSameAlbum } from '../metadata/names';
import { VideoFacts } from '../metadata/video-facts';
import { piecesOf } from '../save/pieces';
import type { YouTubeContext } from '../youtube/context';
import { type OpenVideo, openVideo } from '../youtube/open-video';
import { wasMismatched } from './mismatch';
import { type Found, isOnAnAlbum, isUsers, OF_THE_ALBUM } from './rules';

const SAME_SECONDS = 1;

export interface Asking {
  settings: Settings;
  context: YouTubeContext;
  /** Where ffmpeg makes a cover, since a plan writes nothing to the library. */
  scratch: string;
}

export interface LookedUp {
  found?: Found;
  warnings: Warning[];
}

/** Asks about one video, once for all the files that were made of it. No audio is fetched. */
export class VideoLookUp {
  private constructor(
    private readonly videoId: string,
    private readonly video: OpenVideo,
    private readonly asking: Asking,
  ) {}

  static async open(videoId: string, asking: Asking): Promise<VideoLookUp> {
    const video = await openVideo(videoId, asking.context);
    await video.audio.close();
    return new VideoLookUp(videoId, video, asking);
  }

  async find(path: string, file: SavedFile): Promise<LookedUp> {
    const pinned = this.factsFor(file, typedNames(file));
    const isMisfiled = isWhole(file.provenance.part) && wasMismatched(file, await pinned.finding());
    const facts = isMisfiled ? this.factsFor(file, {}) : pinned;
    const found = await (isWhole(file.provenance.part)
      ? this.findWhole(path, file, facts, isMisfiled)
      : this.findPart(path, file, facts));
    if (found && !isUsers('cover', file))
      found.tags.cover = await (file.tags.cover && !isMisfiled ? facts.art() : facts.cover(() => this.ffmpeg()));
    // A lookup that was cut short looks like one that found nothing.
    this.asking.context.signal.throwIfAborted();
    return { found, warnings: [...facts.warnings] };
  }

  private factsFor(file: SavedFile, typed: SaveOptions): VideoFacts {
    const { videoId, video } = this;
    const { settings, context } = this.asking;
    const { part } = file.provenance;
    return new VideoFacts({
      videoId,
      context,
      settings: { ...settings, lyrics: settings.lyrics && !isUsers('lyrics', file) },
      options: isWhole(part) ? typed : { splitChapters: isChapter(part) },
      video: isOnAnAlbum(file) ? { ...video, details: { ...video.details, category: 'Music' } } : video,
      isWhole: isWhole(part),
    });
  }

  private async findWhole(path: string, file: SavedFile, facts: VideoFacts, isMisfiled: boolean): Promise<Found> {
    const [names, release, details] = await Promise.all([facts.names(), facts.release(), facts.details()]);
    const hasRelease = Boolean(release && (isMisfiled || isSameAlbum(release.album, typedNames(file).album)));
    const ownSource =
      names.namesFrom === 'user' ? creditFor({ videoId: this.videoId, options: {} }, details).basis : names.namesFrom;
    const length = await secondsOf(path);
    const { videoId, kept = EVERYTHING, sourceSeconds = length } = file.provenance;
    const lyrics = await facts.lyrics({ videoId, seconds: sourceSeconds, kept });
    const isUntrimmed = Math.abs(lengthOf(kept, sourceSeconds) - length) <= SAME_SECONDS;
    return {
      tags: { ...names, lyrics: lyrics?.plain },
      namesFrom: hasRelease ? 'youtube-music' : ownSource,
      hasRelease,
      doubt: names.doubt,
      isLookedUp: Boolean(await facts.finding()),
      songId: hasRelease ? release?.songId : undefined,
      replaces: isMisfiled ? ['artist', 'title', 'album', ...OF_THE_ALBUM] : undefined,
      uploadDate: details.uploadDate,
      uploadYear: details.uploadYear,
      timedLyrics: isUntrimmed ? lyrics?.timed : undefined,
    };
  }

  /** A clip or a chapter is renamed only while the video still has the same stretch under that name. */
  private async findPart(path: string, file: SavedFile, facts: VideoFacts): Promise<Found | undefined> {
    const { part, kept, sourceSeconds } = file.provenance;
    const { seconds } = this.video;
    if (Math.abs((sourceSeconds ?? seconds) - seconds) > SAME_SECONDS) return undefined;
    const options = part.kind === 'clip' ? part.range : { splitChapters: true };
    const pieces = await piecesOf({ options }, { audio: this.video.audio, facts });
    // Version 1 knew a chapter only by its number.
    const piece = pieces.find(
      ({ part: own, chapter }) =>
        isSamePart(own, part) || (isChapterNumbered(part, chapter?.number) && chapter?.count === file.tags.trackCount),
    );
    if (!piece || Math.abs(lengthOf(kept ?? [piece.range], seconds) - (await secondsOf(path))) > SAME_SECONDS)
      return undefined;
    const { namesFrom, doubt, ...tags } = await piece.names();
    const { uploadYear, uploadDate } = await facts.details();
    return { tags, namesFrom, doubt, hasRelease: false, uploadYear, uploadDate };
  }

  private async ffmpeg(): Promise<FfmpegSetup> {
    const { settings, context } = this.asking;
    const folder = await mkdtemp(join(this.asking.scratch, 'cover-'));
    return { ffmpeg: await readyFfmpeg(settings, () => undefined, context.signal), folder };
  }
}

/** The album and the lyrics are looked up under the names that the user gave. */
function typedNames(file: SavedFile): SaveOptions {
  const { artist, title, album } = file.tags;
  return {
    artist: (isUsers('artist', file) && artist) || undefined,
    title: (isUsers('title', file) && title) || undefined,
    album: isUsers('album', file) || isOnAnAlbum(file) ? album : undefined,
  };
}
