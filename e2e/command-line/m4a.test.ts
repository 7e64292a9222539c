import { expect, test } from 'vitest';
import { home, shortVideo } from '../rig/fixtures';
import { heard, probe } from '../rig/listen';

test('a new M4A file gets its tags and cover, and is known again', async () => {
  const { url } = await shortVideo({ title: 'Ebb' });
  const { status, path, error } = await home.save(url, '--format', 'm4a');
  expect(status, error?.message).toBe('saved');
  expect(probe(path)).toMatchObject({ tags: { artist: 'Stand-in Band', title: 'Ebb' }, cover: { codec: 'mjpeg' } });
  expect(heard(path)).toEqual({ seconds: 3, tone: 440 });
  expect((await home.save(url, '--format', 'm4a')).status).toBe('skipped');
  expect((await home.run('verify')).status).toBe(0);
});
