import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

export const PROTOS_PATH = '/s/desktop/protos.js';
let protos: string | undefined;

/** googlevideo's messages and reader, as the global `Sabr`, for the stand-in's player. */
export function protosSource(): string {
  const contents = `export { MediaHeader, NextRequestPolicy, SabrContextUpdate, VideoPlaybackAbrRequest } from 'googlevideo/protos';
    export { UmpReader } from 'googlevideo/ump';`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  protos ??= buildSync({ stdin, bundle: true, minify: true, globalName: 'Sabr', write: false }).outputFiles[0]?.text;
  return protos ?? '';
}

export const browserFile = (name: string): string =>
  readFileSync(new URL(`./browser/${name}`, import.meta.url), 'utf8');

/** Joins scripts from ./browser in one private scope. They read `settings`, and each other's functions. */
export const browserSource = (...names: string[]): string => scoped({}, names);

export const scoped = (settings: object, names: string[]): string =>
  `((settings) => {\n${names.map(browserFile).join('\n')}})(${inlineJson(settings)});`;

/** JSON that cannot close the script element around it. */
export const inlineJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');
