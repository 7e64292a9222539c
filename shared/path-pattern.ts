import { safeName } from './file-names';
import type { Filing } from './filing';

export const DEFAULT_PATTERN = '{artist}/{artist} - {title}';
export const PATTERN_PRESETS = {
  artist: DEFAULT_PATTERN,
  album: '{albumArtist}/{album} ({year})/{track} - {title}',
  flat: '{artist} - {title}',
} as const;
export const PLACEHOLDERS = [
  ...['artist', 'albumArtist', 'title', 'album', 'year', 'track', 'disc', 'genre'],
  ...['playlist', 'position', 'date', 'id'],
] as const;
const MAX_DEPTH = 5;
const PLACEHOLDER = /\{(\w+)\}/g;
/** Stands where something unknown was, until its separator has gone too. */
const GAP = '\0';
const SEPARATOR = '[ ._,:|–—·~-]';

export interface PathFacts extends Filing {
  videoId: string;
  artist: string;
  /** The first of several credited artists; `{artist}` means this in a folder's name. */
  mainArtist: string;
  albumArtist: string;
  title: string;
  album: string;
  year?: number;
  track?: number;
  disc?: number;
  genre?: string;
}

/** Why a pattern cannot be used, or undefined when it can. */
export function patternFault(pattern: string): string | undefined {
  const segments = pattern.split(/[/\\]/);
  const unknown = pattern.replace(new RegExp(`\\{(${PLACEHOLDERS.join('|')})\\}`, 'g'), '').match(/\{[^}]*\}?|\}/);
  if (unknown) return `${unknown[0]} is not one of ${PLACEHOLDERS.map((name) => `{${name}}`).join(', ')}`;
  if (/^[a-z]:/i.test(pattern) || segments.some((segment) => /^[.\s]*$/.test(segment))) {
    return 'The pattern must stay inside the music folder, with a name between each pair of slashes';
  }
  if (segments.length > MAX_DEPTH) return `The pattern may be at most ${MAX_DEPTH} levels deep`;
  return /\{(title|id)\}/.test(segments.at(-1) ?? '') ? undefined : 'The file name needs {title} or {id}';
}

/** The folders and file stem for a track, not yet made safe for a disk. */
export function fillPattern(pattern: string, facts: PathFacts): string[] {
  const segments = pattern.replace(/\.(mp3|opus|m4a)$/i, '').split(/[/\\]/);
  const filled = segments.map((segment, index) => {
    const values: Record<string, string | undefined> = {
      artist: index < segments.length - 1 ? facts.mainArtist : facts.artist,
      albumArtist: facts.albumArtist,
      title: facts.title,
      album: facts.album,
      year: facts.year ? String(facts.year) : undefined,
      track: facts.track ? String(facts.track).padStart(2, '0') : undefined,
      disc: facts.disc ? String(facts.disc) : undefined,
      genre: facts.genre,
      playlist: facts.playlist,
      position: facts.position,
      date: facts.date,
      id: facts.videoId,
    };
    return withoutUnknown(segment, (name) => values[name] !== undefined).replace(
      PLACEHOLDER,
      (_, name: string) => values[name] ?? '',
    );
  });
  return filled.filter((name, index) => name || index === filled.length - 1);
}

/** What is unknown takes its brackets, its label and its separator with it. */
function withoutUnknown(segment: string, isKnown: (name: string) => boolean): string {
  const namesNothing = (text: string): boolean => {
    const names = [...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
    return names.length > 0 && !names.some(isKnown);
  };
  // Year and track go as they always have, since saved files are recognised by their paths.
  const dated = segment.replace(/[([]?\{(year|track)\}[)\]]?[ ._-]*/g, (whole) => (namesNothing(whole) ? '' : whole));
  if (namesNothing(dated)) return '';
  return dated
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, (group) => (namesNothing(group) ? GAP : group))
    .replace(/(?:(?:\bdis[ck]|\bcd) ?(?=\{disc)|#)?\{\w+\}/gi, (one) => (namesNothing(one) ? GAP : one))
    .replace(new RegExp(`^(?:${GAP}(?:${SEPARATOR}|\\))*)+`), '')
    .replace(new RegExp(`(?:${SEPARATOR}*${GAP})+${SEPARATOR}*(?=[)\\]]|$)`, 'g'), '')
    .replace(new RegExp(`(?<=[\\w}]) ${GAP}(?=,| \\S )`, 'g'), '')
    .replace(new RegExp(`${GAP}${SEPARATOR}*`, 'g'), '')
    .replace(/[ _-]+$/, '');
}

/** `ending` is the file's extension, with anything that is to stand before it. */
export function safeSegments(names: string[], ending: string, maxBytes?: number): string[] {
  return names.map((name, index) => safeName(name, index === names.length - 1 ? ending : '', maxBytes));
}
