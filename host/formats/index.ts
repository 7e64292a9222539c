import { FORMAT_NAMES, type FormatName } from '../../shared/formats';
import type { AudioFormat, TagReader } from './audio-format';

/** Each is loaded on first use, since most people only ever need one. */
const FORMATS: Record<FormatName, () => Promise<AudioFormat>> = {
  mp3: async () => (await import('./mp3')).mp3,
  opus: async () => (await import('./opus')).opus,
  m4a: async () => (await import('./m4a')).m4a,
};
const readers = new Map<string, Promise<TagReader>>();

export const AUDIO_FILE = /\.(mp3|opus|m4a|flac)$/i;

export function formatNamed(name: FormatName): Promise<AudioFormat> {
  return FORMATS[name]();
}

/** Undefined for FLAC, which is only read. */
export function formatOfFile(file: string): FormatName | undefined {
  const extension = AUDIO_FILE.exec(file)?.[1]?.toLowerCase();
  return FORMAT_NAMES.find((name) => name === extension);
}

export function readerOf(file: string): Promise<TagReader> {
  const name = formatOfFile(file);
  const reader = readers.get(name ?? 'flac') ?? (name ? formatNamed(name) : import('./flac').then(({ flac }) => flac));
  readers.set(name ?? 'flac', reader);
  return reader;
}

/** An MP3 can be made of anything. The others keep the codec that YouTube gave. */
export function formatFor(wanted: FormatName, container: 'webm' | 'mp4'): FormatName {
  if (wanted === 'mp3') return wanted;
  return container === 'webm' ? 'opus' : 'm4a';
}
