import { plainLine } from '../../../shared/text';

export interface TimedLine {
  ms: number;
  /** Empty where the singing pauses. */
  text: string;
}

const STAMP = /\[(\d{1,3}):([0-5]\d)(?:[.:](\d{1,3}))?\]/g;
const LEADING_STAMPS = new RegExp(`^(?:${STAMP.source} ?)+`);
const WORD_STAMP = /<\d{1,3}:\d\d(?:\.\d{1,3})?>/g;
const OFFSET = /^\[offset: ?([+-]?\d{1,6})\]/im;
const MAX_LINES = 2000;

/** The timed lines in order. A line with several stamps is sung several times. */
export function parseLrc(lrc: string): TimedLine[] {
  const offset = Number(OFFSET.exec(lrc)?.[1] ?? 0);
  const lines = linesOf(lrc).flatMap((line) => {
    const stamps = LEADING_STAMPS.exec(line)?.[0] ?? '';
    const text = plainLine(line.slice(stamps.length).replace(WORD_STAMP, ''));
    return [...stamps.matchAll(STAMP)].map(([, minutes, seconds, fraction = '']) => {
      const ms = (Number(minutes) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0'));
      return { ms: Math.max(ms - offset, 0), text };
    });
  });
  // Half a song's lines would pass for all of them.
  return lines.length > MAX_LINES ? [] : lines.sort((a, b) => a.ms - b.ms);
}

/** Lyrics for a tag, where some players would show stamps as they are. */
export function plainTextOf(lyrics: string): string {
  const lines = linesOf(lyrics).map((line) => line.replace(LEADING_STAMPS, ''));
  return lines.join('\n').trim();
}

/** The text of an .lrc file. No name or line can add a stamp or a header to it. */
export function formatLrc(lines: TimedLine[], song: { artist: string; title: string; album?: string }): string {
  const headers = Object.entries({ ar: song.artist, ti: song.title, al: song.album })
    .map(([name, value = '']) => [name, inert(value)])
    .filter(([, value]) => value)
    .map(([name, value]) => `[${name}:${value}]`);
  return [...headers, ...lines.map(({ ms, text }) => `[${stampOf(ms)}]${inert(text)}`), ''].join('\n');
}

function stampOf(ms: number): string {
  const hundredths = Math.round(ms / 10);
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return `${two(hundredths / 6000)}:${two((hundredths / 100) % 60)}.${two(hundredths % 100)}`;
}

/** LRC has no escapes, so its brackets become round ones. */
function inert(text: string): string {
  return plainLine(text)
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .replace(WORD_STAMP, (stamp) => `(${stamp.slice(1, -1)})`);
}

function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n]/).map(plainLine);
}
