import { useState } from 'preact/hooks';

/** State that this tab remembers when its page is left or loaded again, so that nothing typed is forgotten. */
export function useDraft<Value>(name: string, empty: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState<Value>(() => JSON.parse(sessionStorage.getItem(name) ?? 'null') ?? empty);
  const keep = (changed: Value): void => {
    setValue(changed);
    try {
      if (changed === empty) sessionStorage.removeItem(name);
      else sessionStorage.setItem(name, JSON.stringify(changed));
    } catch {
      // One that is too large lasts as long as its page.
    }
  };
  return [value, keep];
}

export function forgetDraft(name: string): void {
  sessionStorage.removeItem(name);
}
