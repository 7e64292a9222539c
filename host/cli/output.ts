import type { Problem } from '../../shared/errors';
import { plainLine } from '../../shared/text';

/** Every line for people passes through here, so that no title can steer the terminal. */
export function say(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${indentOf(line)}${plainLine(line)}\n`).join(''));
}

export function complain(line: string): void {
  process.stderr.write(`${indentOf(line)}${plainLine(line)}\n`);
}

export function sayJson(value: unknown): void {
  // JSON leaves these as they are, and a terminal may act on them.
  const escaped = JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  process.stdout.write(`${escaped}\n`);
}

export function describeProblem({ code, message }: Problem): string {
  return `${message} (${code})`;
}

function indentOf(line: string): string {
  return /^ */.exec(line)?.[0] ?? '';
}
