import { createHash } from 'node:crypto';
import { existsSync, lstatSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { TunekeepError } from '../../shared/errors';
import { hide, makeFolder } from '../library/folder';
import { moveTo, removeEmptyFolders } from '../library/placing';
import { Journal } from '../system/journal';

const HIDDEN_FOLDER = '.tunekeep-copy';
/** The record lies on a drive that anyone may have written to, so a name in it cannot lead out of the folder. */
const DeviceName = z.string().refine((name) => name.split('/').every((part) => /^[^.\\:][^\\:]*$/.test(part)));

/** One file that we have put on a device. */
const Copied = z.object({
  key: z.string(),
  /** From the device's folder, with slashes. */
  name: DeviceName,
  bytes: z.number(),
  hash: z.string(),
  /** What it was made from. */
  source: z.object({ stamp: z.number(), hash: z.string(), isConverted: z.boolean() }).optional(),
  seconds: z.number().optional(),
});
export type Copied = z.infer<typeof Copied>;

const Header = z.object({ version: z.literal(1) });
const Event = z.discriminatedUnion('type', [
  z.object({ type: z.literal('put'), file: Copied }),
  z.object({ type: z.literal('gone'), key: z.string() }),
  z.object({ type: z.literal('sorted'), folder: z.string() }),
]);
type Event = z.infer<typeof Event>;

/**
 * A folder that a library is copied to, with the record of what in it is ours. A file is noted before it gets its name,
 * and is whole by then, so the drive can be pulled out at any moment.
 */
export class Device {
  readonly files = new Map<string, Copied>();
  /** The folders that have got a file since they were last put in order. */
  readonly unsorted = new Set<string>();
  private readonly hidden: string;
  private readonly journal: Journal<z.infer<typeof Header>, Event>;

  /** Only reads. */
  constructor(
    readonly root: string,
    libraryId: string,
  ) {
    this.hidden = path.join(root, HIDDEN_FOLDER, libraryId);
    this.journal = new Journal(path.join(this.hidden, 'record.jsonl'), Header, Event);
    // FAT can leave a file empty that was made just before the drive was pulled out.
    const isEmpty = lstatSync(this.journal.file, { throwIfNoEntry: false })?.size === 0;
    for (const event of isEmpty ? [] : (this.journal.read()?.events ?? [])) this.apply(event);
  }

  get isPresent(): boolean {
    return existsSync(this.journal.file);
  }

  /** Where a file is written, before it is whole. */
  get draft(): string {
    return path.join(this.hidden, 'draft.part');
  }

  /** Makes the folder, but none above it, which would be a drive that is away. The record is written without its past. */
  async open(): Promise<void> {
    await makeFolder(this.root);
    if (await makeFolder(path.dirname(this.hidden))) hide(path.dirname(this.hidden));
    const folders = new Set([...this.files.values()].map(folderOf));
    const events: Event[] = [...this.files.values()].map((file) => ({ type: 'put', file }));
    for (const folder of folders) if (!this.unsorted.has(folder)) events.push({ type: 'sorted', folder });
    this.journal.start({ version: 1 }, events);
    await this.sweep();
  }

  fileAt(name: string): string {
    return path.join(this.root, name);
  }

  /** Under its name, or set aside by a copy that was cut off. */
  whereIs(file: Copied): string {
    return this.isAside(file) ? this.asidePath(file) : this.fileAt(file.name);
  }

  isAside(file: Copied): boolean {
    return existsSync(this.asidePath(file));
  }

  async setAside(file: Copied, from: string = this.whereIs(file)): Promise<void> {
    await moveTo(this.root, from, this.asidePath(file));
  }

  /** Gives a file that is aside its name. */
  async place(file: Copied): Promise<void> {
    if (this.files.get(file.key) !== file) this.note({ type: 'put', file });
    const target = this.fileAt(file.name);
    if (lstatSync(target, { throwIfNoEntry: false }))
      throw new TunekeepError('file.busy', `Another file has taken the name ${file.name}`);
    await moveTo(this.root, this.asidePath(file), target);
  }

  /** Puts the draft in the place of the older file with its key. */
  async putDraft(file: Copied): Promise<void> {
    const old = this.files.get(file.key);
    if (old) await this.delete(old);
    await this.setAside(file, this.draft);
    await this.place(file);
  }

  async delete(file: Copied): Promise<void> {
    await rm(this.whereIs(file), { force: true });
    this.note({ type: 'gone', key: file.key });
  }

  async removeIfEmpty(folder: string): Promise<void> {
    await removeEmptyFolders(this.fileAt(folder), this.root);
  }

  note(event: Event): void {
    this.journal.append(event, true);
    this.apply(event);
  }

  /** Deletes what a copy that was cut off had written, and not yet noted. */
  private async sweep(): Promise<void> {
    const noted = new Set([this.journal.file, ...[...this.files.values()].map((file) => this.asidePath(file))]);
    for (const name of await readdir(this.hidden))
      if (!noted.has(path.join(this.hidden, name))) await rm(path.join(this.hidden, name), { force: true });
  }

  private apply(event: Event): void {
    if (event.type === 'gone') this.files.delete(event.key);
    else if (event.type === 'sorted') this.unsorted.delete(event.folder);
    else {
      this.files.set(event.file.key, event.file);
      this.unsorted.add(folderOf(event.file));
    }
  }

  private asidePath({ key, hash }: Copied): string {
    return path.join(
      this.hidden,
      `${createHash('sha1')
        .update(key + hash)
        .digest('hex')
        .slice(0, 20)}.aside`,
    );
  }
}

export const folderOf = ({ name }: Pick<Copied, 'name'>): string => path.posix.dirname(name);
