import type { FormatName } from '../../../shared/formats';
import { fillPattern, safeSegments } from '../../../shared/path-pattern';
import type { Preview, SavedTrack } from '../../../shared/protocol/views';
import { clipTitle, isAmbiguousTime, parseTypedTime } from '../../../shared/time';
import type { SaveOptions } from '../../../shared/tracks';

export const NAMES = ['artist', 'title', 'album'] as const;
export const TIMES = ['from', 'to'] as const;
/** A split makes an album of its own, so that album has a field of its own. */
export const NAMES_OF_SPLIT = ['artist', 'splitAlbum'] as const;
export type TextField = (typeof NAMES | typeof NAMES_OF_SPLIT | typeof TIMES)[number];

export interface Fields extends Record<TextField, string> {
  format: FormatName;
  isSplit: boolean;
  usesAlbumAudio: boolean;
  cutsNonMusic: boolean;
}

/** What the panel's fields ask for. */
export interface Wish {
  kind: 'save' | 'clip' | 'chapters' | 'correction' | 'another-format' | 'quality-check';
  names: Record<(typeof NAMES)[number], string>;
  format: FormatName;
  options: SaveOptions;
  isClipWrong: boolean;
  /** What was typed for a time, if it cannot be read in just one way. */
  unclearTime?: string;
}

export function firstFields(preview: Preview, saved: SavedTrack | undefined): Fields {
  const { artist, title, album, format = 'mp3' } = saved ?? preview;
  const usesAlbumAudio = Boolean(preview.recording?.isWanted);
  const splitAlbum = preview.split?.album ?? '';
  return {
    artist,
    title,
    album,
    splitAlbum,
    format,
    from: '',
    to: '',
    isSplit: false,
    usesAlbumAudio,
    cutsNonMusic: true,
  };
}

export function wishOf(fields: Fields, preview: Preview, saved: SavedTrack | undefined): Wish {
  const first = firstFields(preview, saved);
  const nameOf = (name: TextField): string => fields[name].trim() || first[name];
  const names = {
    artist: nameOf('artist'),
    title: nameOf('title'),
    album: nameOf(fields.isSplit ? 'splitAlbum' : 'album'),
  };
  const timeOf = (text: string): number | undefined => {
    if (!text.trim() || fields.isSplit) return undefined;
    return isAmbiguousTime(text) ? Number.NaN : (parseTypedTime(text) ?? Number.NaN);
  };
  const [from, to] = [timeOf(fields.from), timeOf(fields.to)];
  const isClip = from !== undefined || to !== undefined;

  const kindOf = (): Wish['kind'] => {
    if (isClip) return 'clip';
    if (fields.isSplit) return 'chapters';
    if (!saved) return 'save';
    if (fields.format !== first.format) return 'another-format';
    return NAMES.some((name) => names[name] !== first[name]) ? 'correction' : 'quality-check';
  };
  const options: SaveOptions = {
    ...(fields.isSplit ? namesForSplit(names, preview) : namesToTell(names, preview, isClip)),
    from,
    to,
    splitChapters: fields.isSplit || undefined,
    // A named format is saved even beside a file in another, so it is named only when it was chosen.
    format:
      fields.format === (saved && !isClip && !fields.isSplit ? first : preview).format ? undefined : fields.format,
    albumAudio: preview.recording && fields.usesAlbumAudio,
    cutNonMusic: preview.cuts && fields.cutsNonMusic,
  };
  const isClipWrong = isClip && !((from ?? 0) < Math.min(to ?? Infinity, preview.seconds));
  const unclearTime = TIMES.map((name) => fields[name]).find((text) => Number.isNaN(timeOf(text)));
  return { kind: kindOf(), names, format: fields.format, options, isClipWrong, unclearTime };
}

/** The names that the host would not arrive at by itself. */
function namesToTell(names: Wish['names'], preview: Preview, isClip: boolean): SaveOptions {
  // A clip is not looked up, so it gets the looked-up names only by being told them.
  const isTold = isClip && preview.namesFrom === 'youtube-music';
  const edits = NAMES.filter((name) => isTold || names[name] !== preview[name]).map((name) => [name, names[name]]);
  // With a new artist alone, the host would work the title out again.
  return { ...(names.artist !== preview.artist && { title: names.title }), ...Object.fromEntries(edits) };
}

function namesForSplit({ artist, album }: Wish['names'], preview: Preview): SaveOptions {
  if (artist !== preview.artist) return { artist, album };
  return album === preview.split?.album ? {} : { album };
}

/** Under the music folder. `eachChapter` stands for the titles of a split. */
export function pathOf(wish: Wish, preview: Preview, videoId: string, eachChapter: string): string {
  const { kind, names, format, options, isClipWrong } = wish;
  const { from = 0, to = Infinity } = options;
  const isSameArtist = names.artist === preview.artist;
  const mainArtist = isSameArtist ? preview.mainArtist : names.artist;
  const isOnAlbum = kind !== 'clip' && kind !== 'chapters' && names.album === preview.album;
  const clipped = kind === 'clip' && !isClipWrong && clipTitle(names.title, from, Math.min(to, preview.seconds));
  const facts = {
    ...names,
    videoId,
    mainArtist,
    title: kind === 'chapters' ? eachChapter : clipped || names.title,
    albumArtist: (isOnAlbum && isSameArtist && preview.albumArtist) || mainArtist,
    year: preview.year,
    date: preview.date,
    track: isOnAlbum ? preview.track : undefined,
  };
  return safeSegments(fillPattern(preview.pathPattern, facts), `.${format}`).join('/');
}
