import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ERRORS } from './errors';
import { QUESTIONS } from './protocol/questions';
import { REQUESTS } from './protocol/requests';
import { ROUTE_NAMES, Settings } from './settings';
import { WARNINGS } from './warnings';

const page = (name: string) => readFileSync(`docs/${name}.md`, 'utf8');

test.each([
  ['development/protocol', [...Object.keys(REQUESTS), ...Object.keys(QUESTIONS)]],
  ['command-line', Object.keys(WARNINGS)],
  ['settings', Object.keys(Settings.shape)],
  ['development/routes', ROUTE_NAMES],
])('the %s page names everything that the code has', (name, words) => {
  expect(words.filter((word) => !page(name).includes(`\`${word}\``))).toEqual([]);
});

test('troubleshooting has each error under the words that users see', () => {
  const rows = page('troubleshooting').replace(/ +/g, ' ');
  expect(Object.entries(ERRORS).filter(([code, [cause]]) => !rows.includes(`| ${cause} | \`${code}\` |`))).toEqual([]);
});

test('every link between pages leads somewhere', () => {
  const pages = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
  const dead = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:\]\(|src=")(?!https?:|#)([^)#"]+)/g)]
      .filter(([, target]) => !existsSync(path.join(path.dirname(file), target)))
      .map(([, target]) => `${file}: ${target}`),
  );
  expect(dead).toEqual([]);
});
