import { expect, test } from 'vitest';
import type { Diagnosis } from '../../shared/protocol/views';
import { home, requestsOf, shortVideo, youtube } from '../rig/fixtures';
import { heard } from '../rig/listen';
import type { Profile } from '../youtube';

async function save(): Promise<void> {
  youtube.requests.length = 0;
  const { path } = await home.save((await shortVideo()).url);
  expect(heard(path)).toEqual({ seconds: 3, tone: 440 });
}

async function decipherWith(player: Profile['player']): Promise<void> {
  youtube.profile.player = player;
  await home.run('config', 'routes', 'embedded');
}

const refusals = (): string[] => requestsOf('media').flatMap(({ refusal }) => refusal ?? []);

test('an answer that the media server refuses moves on to the next solver, which is remembered', async () => {
  await decipherWith('misleading');
  await save();
  expect(new Set(refusals())).toEqual(new Set(['wrong n']));
  await save();
  expect([refusals(), requestsOf('player-script')]).toEqual([[], []]);
});

test('when only the TV build can be solved, it is used with its own timestamp', async () => {
  await decipherWith('tv-only');
  await save();
  expect(requestsOf('player-script').map(({ path }) => path.split('/')[4])).toEqual([
    'player_es6.vflset',
    'tv-player-ias.vflset',
  ]);
  expect([refusals(), requestsOf('player').length]).toEqual([[], 1]);
});

test('an address that needs only n survives an unsolved signature', async () => {
  await decipherWith('n-only');
  youtube.profile.noUrls = true;
  await home.run('config', 'routes', 'samsung-tv');
  await save();
  expect(requestsOf('sabr')).not.toEqual([]);
});

test('the self-check says which solver and which build worked', async () => {
  youtube.profile.player = 'shared-array';
  const { lines } = await home.json<Diagnosis>('doctor', (await shortVideo()).url);
  expect(lines[0]?.report).toContain(`tunekeep solver, es6 build of player ${youtube.playerId}`);
});
