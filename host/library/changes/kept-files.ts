import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { chmod, copyFile } from 'node:fs/promises';
import path from 'node:path';
import type { Entry } from '../../formats/raw-tag';
import { replaceFile } from '../../system/stored-file';
import { flushToDisk } from '../placing';
import type { OldEntry, Step } from './step';

/** What undo may hold for one library. */
export const MAX_BYTES = 1_000_000_000;
/** Room is made down to this share, so that it is not made again for the next file. */
const AFTER_MAKING_ROOM = 0.9;
const MAX_INLINE_BYTES = 2048;

/** The old files and large tag entries of one change. An entry is named by its content, so an album's cover is kept once. */
export class KeptFiles {
  constructor(private readonly folder: string) {}

  keepEntry({ key, bytes }: Entry, at?: number): OldEntry {
    if (bytes.length <= MAX_INLINE_BYTES) return { key, at, base64: bytes.toString('base64') };
    const kept = `${createHash('sha256').update(bytes).digest('hex')}.entry`;
    if (!this.find(kept)) replaceFile(path.join(this.folder, kept), bytes);
    return { key, at, kept };
  }

  /** Undefined if it had to make room. */
  entryOf({ key, base64 = '', kept }: OldEntry): Entry | undefined {
    if (!kept) return { key, bytes: Buffer.from(base64, 'base64') };
    const file = this.find(kept);
    return file ? { key, bytes: readFileSync(file) } : undefined;
  }

  async keepFile(file: string): Promise<string> {
    const name = `${randomUUID()}.audio`;
    const copy = path.join(this.folder, name);
    mkdirSync(this.folder, { recursive: true });
    await copyFile(file, copy);
    await chmod(copy, 0o600);
    await flushToDisk(copy);
    return name;
  }

  find(name: string): string | undefined {
    const file = path.join(this.folder, name);
    return existsSync(file) ? file : undefined;
  }

  bytesOf(step: Step): number {
    const names = [step.oldFile, ...step.oldTag.entries.map(({ kept }) => kept)];
    const files = names.flatMap((name) => (name && this.find(name)) || []);
    return files.reduce((sum, file) => sum + statSync(file).size, Buffer.byteLength(JSON.stringify(step)) + 32);
  }
}

/**
 * Keeps the undo folder within its size. Old audio goes first, since it can be had again, then the oldest changes, and
 * last the oldest pictures of the newest. Removals stay. With `sweeps`, the folders of unlisted changes go in any case.
 */
export function makeRoom<Listed extends { id: string; keptUntil?: number }>(
  folder: string,
  listed: Listed[],
  estimate: number,
  sweeps: boolean,
  maxBytes = MAX_BYTES,
): { changes: Listed[]; bytes: number } {
  const remove = (...names: string[]): void => rmSync(path.join(folder, ...names), { recursive: true, force: true });
  for (const child of sweeps ? readdirSync(folder, { withFileTypes: true }) : [])
    if (child.isDirectory() && !listed.some(({ id }) => id === child.name)) remove(child.name);
  if (estimate <= maxBytes) return { changes: listed, bytes: estimate };

  const files = new Set(listed.flatMap(({ id }) => filesIn(folder, id)));
  let bytes = [...files].reduce((sum, { size }) => sum + size, 0);
  const isFull = (): boolean => bytes > maxBytes * AFTER_MAKING_ROOM;
  const drop = (file: KeptFile): void => {
    remove(file.changeId, file.name);
    files.delete(file);
    bytes -= file.size;
  };
  for (const file of files) if (file.name.endsWith('.audio') && isFull()) drop(file);
  let changes = listed;
  for (const { id, keptUntil } of listed.slice(0, -1)) {
    if (keptUntil || !isFull()) continue;
    changes = changes.filter((change) => change.id !== id);
    for (const file of files) if (file.changeId === id) drop(file);
  }
  for (const file of files) if (file.name.endsWith('.entry') && isFull()) drop(file);
  return { changes, bytes };
}

interface KeptFile {
  changeId: string;
  name: string;
  size: number;
}

/** The oldest first. */
function filesIn(folder: string, changeId: string): KeptFile[] {
  const own = path.join(folder, changeId);
  const files = (existsSync(own) ? readdirSync(own) : []).map((name) => ({
    name,
    stats: statSync(path.join(own, name)),
  }));
  return files
    .sort((a, b) => a.stats.ctimeMs - b.stats.ctimeMs)
    .map(({ name, stats }) => ({ changeId, name, size: stats.size }));
}
