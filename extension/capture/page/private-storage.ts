/** Gives this page a copy of localStorage, so that what it and its player store never reaches the user's tabs. */
export function overlayStorage(): void {
  const items = new Map<string | symbol, string>();
  try {
    for (const [key, value] of Object.entries(localStorage)) items.set(key, value);
  } catch {
    // The user has blocked storage, so the copy starts empty.
  }
  const members: Record<string | symbol, unknown> = {
    getItem: (key: string) => items.get(String(key)) ?? null,
    setItem: (key: string, value: string) => void items.set(String(key), String(value)),
    removeItem: (key: string) => void items.delete(String(key)),
    clear: () => items.clear(),
    key: (index: number) => [...items.keys()][index] ?? null,
    get length() {
      return items.size;
    },
  };
  // Items can also be read and written as properties.
  const storage = new Proxy(Object.create(Storage.prototype), {
    get: (_, key) => (key in members ? members[key] : items.get(key)),
    set: (_, key, value) => Boolean(items.set(key, String(value))),
    has: (_, key) => key in members || items.has(key),
    deleteProperty: (_, key) => items.delete(key) || true,
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      items.has(key) ? { value: items.get(key), enumerable: true, configurable: true, writable: true } : undefined,
  });
  Object.defineProperty(window, 'localStorage', { get: () => storage, configurable: true, enumerable: true });
}
