import type { StoredValue } from '../stored-file';

/** A stored file that never reaches the disk. */
export function memoryValue<Value>(first?: Value): StoredValue<Value> {
  let kept = first;
  const write = (value: Value): void => {
    kept = structuredClone(value);
  };
  return {
    readIfSound: () => structuredClone(kept),
    write,
    writeIfPossible: write,
    exclusively: async (work) => work(),
  };
}
