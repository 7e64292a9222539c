import { useState } from 'preact/hooks';

/** State that this tab remembers when its page is left or loaded again, so that nothing typed is forgotten. */
export function useDraft<Value>(name: string, empty: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState<Value>(() => readDraft(name, empty));
  const keep = (changed: Value): void => {
    setValue(changed);
    if (changed === empty) forgetDraft(name);
    else storeDraft(name, changed);
  };
  return [value, keep];
}

export function readDraft<Value>(name: string, empty: Value): Value {
  return JSON.parse(sessionStorage.getItem(name) ?? 'null') ?? empty;
}

export function storeDraft(name: string, value: unknown): void {
  try {
    sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    // One that is too large lasts as long as its page.
  }
}

export function forgetDraft(name: string): void {
  sessionStorage.removeItem(name);
}
