import assert from 'node:assert/strict';
import { Chromium, outcomeOf, saveButton } from '../rig/chromium';
import { Home } from '../rig/home';
import { heard } from '../rig/listen';
import type { StandIn } from '../youtube';
import type { GivenScript } from '../youtube/player/players';

/** Long enough to reach the wall, behind which the media server also wants a token. */
const SONG = { seconds: 100, tone: 440 };

/** Saves with a click while one deciphered route is the only way to the audio. Returns what was seen. */
export async function checkDeciphering(youtube: StandIn, script: GivenScript): Promise<string> {
  youtube.reset();
  youtube.only('web-remix');
  youtube.servePlayer(script);
  const home = new Home(youtube);
  let browser: Chromium | undefined;
  try {
    assert.equal((await home.run('install')).status, 0, 'The install failed');
    browser = await Chromium.launch(home, youtube);
    browser.context.setDefaultTimeout(300_000);
    await browser.pageAt('options.html');
    const seconds: string[] = [];
    for (const title of ['First', 'Second']) {
      const page = await browser.open((await youtube.addVideo({ ...SONG, title })).url);
      await saveButton(page).click();
      const clickedAt = Date.now();
      assert.equal(await outcomeOf(page), 'Saved');
      seconds.push(((Date.now() - clickedAt) / 1000).toFixed(1));
    }
    const songs = home.songs().map((name) => heard(home.path('Music', name)));
    assert.deepEqual(songs, [SONG, SONG]);

    const requests = youtube.requests.filter(({ fromBrowser }) => !fromBrowser);
    const media = requests.filter(({ kind }) => kind === 'media');
    assert.ok(media.length > 0, 'No media was requested');
    for (const { deciphered } of media) {
      assert.equal(deciphered?.n, script.n[1]);
      if (script.signature) assert.equal(deciphered?.signature, script.signature[1]);
    }
    assert.equal(requests.filter(({ kind }) => kind === 'player-script').length, 1, 'The script was fetched again');
    assert.deepEqual(youtube.violations, []);
    const signature = script.signature ? 'the known signature' : 'no signature is known';
    return `n ${script.n[1]}, ${signature}; saved in ${seconds.join(' s, then ')} s`;
  } finally {
    await browser?.close();
    await home.remove();
  }
}
