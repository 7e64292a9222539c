import type { Fields } from './wish';

/** What has been typed into each video's panel. It outlasts the panel, and goes once a save has used it. */
const typed = new Map<string, Partial<Fields>>();

export const typedFor = (videoId: string): Partial<Fields> => typed.get(videoId) ?? {};

export function noteTyped(videoId: string, change: Partial<Fields>): Partial<Fields> {
  typed.set(videoId, { ...typedFor(videoId), ...change });
  return typedFor(videoId);
}

export function forgetTyped(videoId: string): void {
  typed.delete(videoId);
}
