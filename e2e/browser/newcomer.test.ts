import { expect, test } from 'vitest';
import { controls } from '../rig/chromium';
import { installAndLaunch, shortVideo, youtube } from '../rig/fixtures';

test('the buttons on a playlist’s page stay inside its header', async () => {
  const list = youtube.addPlaylist({ title: 'Few', videos: [await shortVideo()] });
  const page = await (await installAndLaunch()).open(list.url);
  const pill = await controls(page).locator('.pill').boundingBox();
  const picture = await page.locator('.hero .picture').boundingBox();
  expect(pill.x + pill.width).toBeLessThanOrEqual(picture.x + picture.width);
});
