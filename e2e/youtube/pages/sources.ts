import { readFileSync } from 'node:fs';

export const browserFile = (name: string): string =>
  readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');

/** Joins scripts from ./browser in one private scope. They read `settings`, and each other's functions. */
export const browserSource = (...names: string[]): string => scoped({}, names);

export const scoped = (settings: object, names: string[]): string =>
  `((settings) => {\n${names.map(browserFile).join('\n')}})(${inlineJson(settings)});`;

/** JSON that cannot close the script element around it. */
export const inlineJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');
