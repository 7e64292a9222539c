import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { Journal } from '../../system/journal';
import { StoredFile } from '../../system/stored-file';
import { KeptFiles, makeRoom } from './kept-files';
import { undoFolderOf, unfinishedFileOf } from './places';
import { Change, Step, Unfinished } from './step';

const MAX_CHANGES = 100;

const Listed = Change.extend({ isAnswered: z.boolean().optional() });
type Listed = z.infer<typeof Listed>;

const Index = z.object({
  version: z.literal(1),
  /** The one that last changed a file comes last. */
  changes: z.array(Listed),
  lastTidyId: z.string().optional(),
  /** No fewer than the changes' folders hold. */
  bytes: z.number(),
});
type Index = z.infer<typeof Index>;

const Header = z.object({ version: z.literal(1) });
const Event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('made'), step: Step }),
  z.object({ type: z.literal('undone'), stepId: z.string() }),
]);
type Event = z.infer<typeof Event>;

const logs = new Map<string, ChangeLog>();

export const newChange = (kind: Change['kind']): Change => ({ id: randomUUID(), kind });

/** The changes of one library that can be undone. Only whoever holds the library's lock writes to it. */
export class ChangeLog {
  private readonly index: StoredFile<Index>;
  private readonly unfinishedFile: StoredFile<Unfinished>;
  private readonly folder: string;
  /** Of the change that was last asked about, since a long one is asked about for each of its files. */
  private loaded:
    | { changeId: string; journal: Journal<z.infer<typeof Header>, Event>; steps: Map<string, Step> }
    | undefined;

  private constructor(libraryId: string) {
    this.folder = undoFolderOf(libraryId);
    this.index = new StoredFile(path.join(this.folder, 'changes.json'), Index);
    this.unfinishedFile = new StoredFile(unfinishedFileOf(libraryId), Unfinished);
  }

  static of(libraryId: string): ChangeLog {
    const log = logs.get(undoFolderOf(libraryId)) ?? new ChangeLog(libraryId);
    logs.set(log.folder, log);
    return log;
  }

  get changes(): Listed[] {
    return this.readIndex().changes;
  }

  /** Undefined once it has been undone. */
  get lastTidy(): Change | undefined {
    const { changes, lastTidyId } = this.readIndex();
    return changes.find(({ id }) => id === lastTidyId);
  }

  get unfinished(): Unfinished | undefined {
    return this.unfinishedFile.read();
  }

  /** The steps that have not been undone, by their ids, the oldest first. */
  stepsOf(changeId: string): ReadonlyMap<string, Step> {
    return this.load(changeId).steps;
  }

  keptFor(changeId: string): KeptFiles {
    return new KeptFiles(path.join(this.folder, changeId));
  }

  /** Throws rather than write over what a newer release has left. */
  begin(unfinished: Omit<Unfinished, 'version'>): void {
    this.readIndex();
    this.unfinishedFile.read();
    this.unfinishedFile.write({ version: 1, ...unfinished });
  }

  /** For what was begun, and has touched no file. */
  abandon(): void {
    rmSync(this.unfinishedFile.file, { force: true });
  }

  finish({ change, step, undoing }: Omit<Unfinished, 'version'>): void {
    if (change && undoing) this.noteUndone(change, step);
    else if (change) this.noteMade(change, [step]);
    this.abandon();
  }

  noteMade(change: Change, steps: Step[]): void {
    const index = this.readIndex();
    for (const step of steps) this.record(change.id, { type: 'made', step });
    const all = [...index.changes.filter(({ id }) => id !== change.id), change];
    const tooOld = all.filter(({ keptUntil }) => !keptUntil).slice(0, -MAX_CHANGES);
    const changes = all.filter((each) => !tooOld.includes(each));
    const added = steps.reduce((sum, step) => sum + this.keptFor(change.id).bytesOf(step), 0);
    const isNew = !index.changes.some(({ id }) => id === change.id);
    const room = makeRoom(this.folder, changes, index.bytes + added, isNew);
    this.index.write({ ...index, ...room, lastTidyId: change.kind === 'tidy' ? change.id : index.lastTidyId });
  }

  noteUndone({ id }: Change, step: Step): void {
    this.record(id, { type: 'undone', stepId: step.id });
    if (this.stepsOf(id).size > 0) return;
    const index = this.readIndex();
    this.index.write({ ...index, changes: index.changes.filter((change) => change.id !== id) });
    rmSync(path.join(this.folder, id), { recursive: true, force: true });
  }

  /** A request that comes again after this is a new one. */
  noteAnswered({ id }: Change): void {
    const index = this.readIndex();
    const change = index.changes.find((each) => each.id === id);
    if (!change) return;
    change.isAnswered = true;
    this.index.write(index);
  }

  forgetRemovals(): void {
    const index = this.readIndex();
    this.index.write({ ...index, changes: index.changes.filter(({ kind }) => kind !== 'removal') });
  }

  private readIndex(): Index {
    const index = this.index.read() ?? { version: 1, changes: [], bytes: 0 };
    return { ...index, changes: index.changes.filter(({ keptUntil = Infinity }) => keptUntil > Date.now()) };
  }

  private record(changeId: string, event: Event): void {
    const { journal, steps } = this.load(changeId);
    if (journal.exists) journal.append(event, true);
    else journal.start({ version: 1 }, [event]);
    apply(steps, event);
  }

  private load(changeId: string): NonNullable<ChangeLog['loaded']> {
    if (this.loaded?.changeId === changeId && !this.loaded.journal.hasChanged) return this.loaded;
    const journal = new Journal(path.join(this.folder, changeId, 'steps.jsonl'), Header, Event);
    const steps = new Map<string, Step>();
    for (const event of journal.read()?.events ?? []) apply(steps, event);
    this.loaded = { changeId, journal, steps };
    return this.loaded;
  }
}

function apply(steps: Map<string, Step>, event: Event): void {
  if (event.type === 'made') steps.set(event.step.id, event.step);
  else steps.delete(event.stepId);
}
