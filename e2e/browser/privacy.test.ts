import { expect, test } from 'vitest';
import { controls, outcomeOf, saveButton } from '../rig/chromium';
import { home, installAndLaunch, shortVideo } from '../rig/fixtures';

test('a tab hears only of its own video, and never of a path', async () => {
  const browser = await installAndLaunch();
  const [mine, other] = [await shortVideo({ title: 'Mine' }), await shortVideo({ title: 'Other' })];
  const listener = await browser.open(mine.url);
  await saveButton(listener).waitFor();
  const worker = await browser.worker();
  const inContentScript = (job: 'listen' | 'tell') =>
    worker.evaluate(
      async ([videoId, job]) => {
        const [tab] = await chrome.tabs.query({ url: `https://www.youtube.com/watch?v=${videoId}` });
        const func = async (job, videoId) => {
          if (job === 'listen') {
            globalThis.heard = [];
            return chrome.runtime.onMessage.addListener((message) => void heard.push(message));
          }
          heard.push(await chrome.runtime.sendMessage({ type: 'request', name: 'lookup', params: { videoId } }));
          return JSON.stringify(heard);
        };
        const target = { tabId: tab.id };
        return (await chrome.scripting.executeScript({ target, func, args: [job, videoId] }))[0].result;
      },
      [mine.id, job],
    );
  await inContentScript('listen');

  const saver = await browser.open(other.url);
  await saveButton(saver).click();
  await outcomeOf(saver);
  await listener.bringToFront();
  await saveButton(listener).click();
  expect(await outcomeOf(listener)).toBe('Saved');
  const heard = await inContentScript('tell');
  expect(heard).toContain('Mine');
  expect(heard).not.toMatch(new RegExp(`${other.id}|Other|Café|Music`));

  await listener.goto((await shortVideo()).url);
  home.write('.config/tunekeep/settings.json', '{');
  await saveButton(listener).click();
  const alert = await controls(listener).getByRole('alert').textContent();
  expect(alert).toContain('damaged');
  expect(alert).not.toContain('Café');
});
