/** Readers for YouTube's loosely shaped JSON. None of them throws, whatever it is given. */

export function dig(node: unknown, ...keys: (string | number)[]): unknown {
  return keys.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), node);
}

export function isObject(node: unknown): node is Record<string | number, unknown> {
  return typeof node === 'object' && node !== null;
}

export function arrayOf(node: unknown): unknown[] {
  return Array.isArray(node) ? node : [];
}

/** Every value under `key`, at any depth, in document order. */
export function findAll(node: unknown, key: string, found: unknown[] = []): unknown[] {
  if (!isObject(node)) return found;
  for (const name in node) {
    if (name === key) found.push(node[name]);
    else findAll(node[name], key, found);
  }
  return found;
}

export function findFirst(node: unknown, key: string): unknown {
  return findAll(node, key)[0];
}

/** Text comes as a string, `simpleText`, `content` or `runs`. */
export function textOf(node: unknown): string {
  const plain = typeof node === 'string' ? node : (dig(node, 'simpleText') ?? dig(node, 'content'));
  if (typeof plain === 'string') return plain;
  return arrayOf(dig(node, 'runs'))
    .map((run) => textOf(dig(run, 'text')))
    .join('');
}

export function yearIn(text: string): number | undefined {
  return Number(/\b(?:19|20)\d\d\b/.exec(text)?.[0]) || undefined;
}

export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One string of the configuration that a page carries in its scripts. */
export function pageSetting(html: string, name: string): string | undefined {
  const quoted = new RegExp(`"${name}"\\s*:\\s*("[^"]{1,8192}")`).exec(html)?.[1];
  return textOf(jsonIn(quoted ?? '')) || undefined;
}
