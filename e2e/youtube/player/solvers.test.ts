import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import type { Program } from '../../../host/youtube/cipher/program';
import { LoadedProgram } from '../../../host/youtube/cipher/sandbox/loaded-program';
import { searchScript } from '../../../host/youtube/cipher/search';
import { extractScript } from '../../../host/youtube/cipher/youtubei';
import { PLAYER_VARIANTS, type PlayerVariant } from '../profile';
import { Players, scramble, solveN } from './players';
import { playerSource } from './script';

const N = 'aB3dE5gH7jK9mN1pQ-';
const SIGNATURE = 'AJfQdSswRgIhAK3xWq0vTe8Zr1LmNc5Yb7Ud2Hs9Gk4Pf6Xo_Ji-VaCtEyBlAiEAnD0wM8qRz3Su5Tg7Wh1Kj2==';
const players = new Players();

/** Whether each of `n` and the signature comes out right, wrong or not at all. */
async function verdict(variant: PlayerVariant, solver: (script: string) => Promise<Program>): Promise<string> {
  const player = players.current(variant);
  const program = await solver(playerSource(player)).catch(() => undefined);
  const loaded = program && (await LoadedProgram.load(program));
  if (program) expect(program.timestamp).toBe(player.timestamp);
  const judge = (solved: string | undefined, right: string): string =>
    solved === undefined ? 'none' : solved === right ? 'right' : 'wrong';
  const signature = loaded?.solve('signature', scramble(player, SIGNATURE) ?? '');
  return `${judge(loaded?.solve('n', N), solveN(player, N))} ${judge(signature, SIGNATURE)}`;
}

test.each([
  ['ok', 'right right', 'right right'],
  ['address-class', 'none none', 'right right'],
  ['shared-array', 'none none', 'right right'],
  ['n-only', 'none none', 'right none'],
  ['misleading', 'wrong right', 'right right'],
] as const)('of the %s player, youtubei.js gets: %s; the search gets: %s', async (variant, library, search) => {
  expect([await verdict(variant, extractScript), await verdict(variant, searchScript)]).toEqual([library, search]);
});

test.each(['broken', 'tv-only', 'endless-loop', 'memory-hog', 'enhanced-except'] as const)(
  'neither solver gets the n of the %s player',
  async (variant) => {
    expect(await verdict(variant, extractScript)).toMatch(/^none/);
    expect(await verdict(variant, searchScript)).toMatch(/^none/);
  },
);

test.each(PLAYER_VARIANTS)('the %s player works in a page', (variant) => {
  const player = players.current(variant);
  const page = 'class HTMLDocument{};var document=new HTMLDocument;';
  const address = runInNewContext(`${page}${playerSource(player)}_yt_player.boot().address("https://a/b?n=${N}")`);
  expect(new URL(address).searchParams.get('n')).toBe(solveN(player, N));
});
