import { expect } from 'vitest';
import type { Seen } from './look';

type Songs = Map<string, Seen>;
/** By video, then by field. */
type Typed = Record<string, Record<string, string>>;

/** What one command changed. One that was killed and given again may have made two changes. */
interface Made {
  ids: string[];
  before: Songs;
  typedBefore: Typed;
  /** For each video whose file has been touched since in a way that undo does not know, the fields that changed. */
  touched: Map<string, Set<string>>;
}

/** What the user may expect of the library, from what was done to it alone. */
export class Expectations {
  private typed: Typed = {};
  private readonly photos: [videoId: string, photo: string][] = [];
  private readonly made: Made[] = [];

  get idsToUndo(): string[] {
    return this.made.at(-1)?.ids ?? [];
  }

  noteTyped(videoId: string, fields: Record<string, string>, photo?: string): void {
    this.typed = { ...this.typed, [videoId]: { ...this.typed[videoId], ...fields } };
    if (photo) this.photos.push([videoId, photo]);
  }

  /** Comes before what the change typed is noted. */
  noteChange(ids: string[], before: Songs): void {
    this.made.push({ ids, before, typedBefore: this.typed, touched: new Map() });
  }

  noteTouched(videoId: string, fields: string[]): void {
    for (const { touched } of this.made) touched.set(videoId, new Set([...(touched.get(videoId) ?? []), ...fields]));
  }

  /** All is as before the last change, but for the fields that were edited since. Returns how many songs are exactly so. */
  expectUndone(beforeUndo: Songs, now: Songs): number {
    const { before, typedBefore, touched } = this.made.pop() as Made;
    for (const [videoId, old] of before) {
      const edited = [...(touched.get(videoId) ?? [])];
      const keeping = (fields: Record<string, string>) =>
        Object.fromEntries(edited.map((field) => [field, fields[field]]));
      if (!touched.has(videoId)) expect(now.get(videoId)).toEqual(old);
      expect(now.get(videoId).fields).toEqual({ ...old.fields, ...keeping(beforeUndo.get(videoId).fields) });
      this.typed = { ...this.typed, [videoId]: { ...typedBefore[videoId], ...keeping(this.typed[videoId]) } };
    }
    return before.size - touched.size;
  }

  expectNothingLost(now: Songs): void {
    for (const [videoId, fields] of Object.entries(this.typed)) expect(now.get(videoId).fields).toMatchObject(fields);
    for (const [videoId, photo] of this.photos) expect(now.get(videoId).photos).toContain(photo);
  }
}
