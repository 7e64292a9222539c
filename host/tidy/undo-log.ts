import { z } from 'zod';
import { NameSource, VideoId } from '../../shared/tracks';
import { WATCHED_FIELDS } from '../library/edits';
import { Journal } from '../system/journal';
import { StoredTags } from './stored-tags';

const Header = z.object({ version: z.literal(1) });
const Notes = z.object({ namesFrom: NameSource.optional(), written: z.record(z.string(), z.string()).optional() });

/** The change of one file: enough to finish it after a crash, and to take it back. */
const Step = z.object({
  path: z.string(),
  videoId: VideoId,
  part: z.string(),
  /** As the track was called, for when it can no longer be found. */
  artist: z.string(),
  title: z.string(),
  fields: z.array(z.enum(WATCHED_FIELDS)),
  tags: StoredTags,
  before: Notes,
  after: Notes,
  /** The folders and the stem that it moves to. */
  names: z.array(z.string()).optional(),
  timedLyrics: z.string().optional(),
});
export type Step = z.infer<typeof Step>;

const Event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('begun'), id: z.int(), step: Step }),
  z.object({ type: z.literal('made'), id: z.int(), path: z.string(), hasNewLyricsFile: z.boolean() }),
  z.object({ type: z.enum(['undoing', 'undone']), id: z.int() }),
  z.object({ type: z.literal('closed') }),
]);
type Event = z.infer<typeof Event>;

export interface Entry {
  id: number;
  step: Step;
  made?: { path: string; hasNewLyricsFile: boolean };
  isUndoing?: boolean;
}

/** What the last tidy changed. Each step is on the disk before its file is touched. */
export class UndoLog {
  private readonly journal: Journal<z.infer<typeof Header>, Event>;
  private readonly byId = new Map<number, Entry>();
  private nextId = 0;
  private isClosed = true;

  constructor(file: string) {
    this.journal = new Journal(file, Header, Event);
  }

  /** The steps that have not been undone, the oldest first. */
  get entries(): Entry[] {
    return [...this.byId.values()];
  }

  /** Throws if the journal is damaged or a newer release's, so that it is never written over. */
  reload(): void {
    if (!this.journal.hasChanged) return;
    this.byId.clear();
    const events = this.journal.read()?.events;
    this.isClosed = !events;
    for (const event of events ?? []) this.apply(event);
  }

  /** Only a tidy that changes something takes the place of the one before. */
  begin(step: Step): number {
    if (this.isClosed) {
      this.journal.start({ version: 1 }, []);
      this.byId.clear();
      this.isClosed = false;
    }
    const id = this.nextId;
    this.record({ type: 'begun', id, step });
    return id;
  }

  close(): void {
    if (!this.isClosed) this.record({ type: 'closed' });
  }

  record(event: Event): void {
    this.journal.append(event, event.type === 'begun' || event.type === 'undoing');
    this.apply(event);
  }

  private apply(event: Event): void {
    if (event.type === 'closed') this.isClosed = true;
    else if (event.type === 'undone') this.byId.delete(event.id);
    else if (event.type === 'begun') {
      this.byId.set(event.id, { id: event.id, step: event.step });
      this.nextId = event.id + 1;
    } else {
      const entry = this.byId.get(event.id);
      if (entry) Object.assign(entry, event.type === 'made' ? { made: event } : { isUndoing: true });
    }
  }
}
