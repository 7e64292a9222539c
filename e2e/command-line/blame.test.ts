import { expect, test } from 'vitest';
import { home, shortVideo, youtube } from '../rig/fixtures';
import { everyClient } from '../youtube';

const codeOf = async (options = {}) => (await home.save((await shortVideo(options)).url)).error?.code;

test.each(['retired', 'unknown-words', 'substituted'] as const)(
  'clients that are %s do not blame the video',
  async (behaviour) => {
    youtube.profile.clients = everyClient(behaviour);
    expect(await codeOf()).toBe('youtube.changed');
  },
);

test('one client’s "not available" is not believed while the others are dead, but two clients’ is', async () => {
  youtube.profile.clients = { ...everyClient('retired'), VISIONOS: 'ok' };
  expect(await codeOf({ availability: 'kids' })).toBe('youtube.changed');
  youtube.profile.clients = { ...everyClient('ok'), VISIONOS: 'retired' };
  expect(await codeOf({ availability: 'deleted' })).toBe('video.unavailable');
});
