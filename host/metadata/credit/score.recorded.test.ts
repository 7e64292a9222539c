import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { type Credit, creditOf } from './index';

interface LabelledTitle {
  id: string;
  videoTitle: string;
  channel: string;
  description?: string;
  region?: string;
  expected: { artist: string; title: string };
  folder?: string;
  alsoAcceptArtist?: string[];
  alsoAcceptTitle?: string[];
  alsoAcceptFolder?: string[];
}

function rowsOf(file: string): LabelledTitle[] {
  return JSON.parse(readFileSync(new URL(`../../../../shared/${file}`, import.meta.url), 'utf8')).rows;
}

function creditOfRow({ videoTitle, channel, description, region }: LabelledTitle): Credit {
  // Only the rows from trending charts have a known category.
  const category = region && region !== 'Spotify pairs' ? 'Music' : undefined;
  return creditOf({ title: videoTitle, channel, description, category });
}

function isRight(row: LabelledTitle): boolean {
  const { expected, folder, alsoAcceptArtist = [], alsoAcceptTitle = [], alsoAcceptFolder = [] } = row;
  const { artist, title, mainArtist } = creditOfRow(row);
  return (
    [expected.artist, ...alsoAcceptArtist].includes(artist) &&
    [expected.title, ...alsoAcceptTitle].includes(title) &&
    (!folder || [folder, ...alsoAcceptFolder].some((name) => name.toLowerCase() === mainArtist.toLowerCase()))
  );
}

function isSetAside({ id }: LabelledTitle): boolean {
  return createHash('sha256').update(id).digest().readUInt8(0) % 3 === 0;
}

function scoreOf(name: string, rows: LabelledTitle[]): number {
  const right = rows.filter(isRight).length;
  console.info(`${name}: ${right} of ${rows.length}`);
  return right / rows.length;
}

test('every common title gets exactly the expected artist and title', () => {
  const misses = rowsOf('titles.json').filter((row) => !isRight(row));
  expect(misses.map((row) => [row.videoTitle, creditOfRow(row)])).toEqual([]);
});

test('at least 90 % of the worldwide titles get the right artist, title and folder', () => {
  const rows = rowsOf('titles-world.json');
  scoreOf('the part first set aside', rows.filter(isSetAside));
  expect(scoreOf('all', rows)).toBeGreaterThanOrEqual(0.9);
});
