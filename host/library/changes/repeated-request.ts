import { createHash } from 'node:crypto';
import type { Library } from '../library';
import { ChangeLog, newChange } from './change-log';
import type { Change } from './step';

const underWay = new Map<string, Promise<unknown>>();

/**
 * Runs a request as one change. If the last change is the same request and was cut off, this goes on with that one, so
 * that no file is changed twice. So does an answered one that names a file which that change has moved: `missing` are
 * the files that it names and that are not there.
 */
export function asOneChange<Value>(
  library: Library,
  { kind, request, missing = [] }: { kind: Change['kind']; request: unknown; missing?: string[] },
  run: (change: Change) => Promise<Value>,
): Promise<Value> {
  const hash = createHash('sha256')
    .update(JSON.stringify([kind, request]))
    .digest('hex')
    .slice(0, 16);
  const key = `${hash} ${library.root}`;
  const running = (underWay.get(key) as Promise<Value> | undefined) ?? runOnce().finally(() => underWay.delete(key));
  underWay.set(key, running);
  return running;

  async function runOnce(): Promise<Value> {
    const change = await library.withLock(async ({ id }): Promise<Change> => {
      const log = ChangeLog.of(id);
      const last = log.changes.at(-1);
      const hasMovedOne = (changeId: string): boolean =>
        [...log.stepsOf(changeId).values()].some(({ move }) => missing.includes(library.fileAt(move.from)));
      const isRepeated = last?.request === hash && (!last.isAnswered || hasMovedOne(last.id));
      return { ...newChange(kind), ...(isRepeated && { id: last.id }), request: hash };
    });
    const value = await run(change);
    await library.withLock(async ({ id }) => ChangeLog.of(id).noteAnswered(change));
    return value;
  }
}
