import type { StoredValue } from '../stored-file';

/** A stored file that never reaches the disk. */
export function memoryValue<Value>(first?: Value): StoredValue<Value> {
  let kept = first;
  const write = (value: Value): boolean => {
    kept = structuredClone(value);
    return true;
  };
  return {
    readIfSound: () => structuredClone(kept),
    write,
    writeIfPossible: write,
    exclusively: async (work) => work(),
  };
}
