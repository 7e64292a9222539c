import { createHash } from 'node:crypto';
import type { Library } from '../library';
import { ChangeLog, newChange } from './change-log';
import type { Change } from './step';

const underWay = new Map<string, Promise<unknown>>();

/**
 * Runs a request as one change. If the last change is the same request and was cut off, this goes on with that one, so
 * that no file is changed twice. `isOverdue` says that even an answered request can only be meant as the same again.
 */
export function asOneChange<Value>(
  library: Library,
  { kind, request, isOverdue }: { kind: Change['kind']; request: unknown; isOverdue?: boolean },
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
      const last = ChangeLog.of(id).changes.at(-1);
      const isRepeated = last?.request === hash && (isOverdue || !last.isAnswered);
      return { ...newChange(kind), ...(isRepeated && { id: last.id }), request: hash };
    });
    const value = await run(change);
    await library.withLock(async ({ id }) => ChangeLog.of(id).noteAnswered(change));
    return value;
  }
}
