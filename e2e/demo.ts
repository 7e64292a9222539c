import { findOnPath } from '../host/system/programs';
import { Chromium } from './rig/chromium';
import { Home } from './rig/home';
import { addShowcase } from './showcase';
import { startYouTube } from './youtube';

/** `npm run demo`: the built extension in Chromium, on the stand-in, in a home folder that is thrown away. */
const { DISPLAY, WAYLAND_DISPLAY, XDG_RUNTIME_DIR, XAUTHORITY = `${process.env.HOME}/.Xauthority` } = process.env;
if (
  !(DISPLAY || WAYLAND_DISPLAY) ||
  !findOnPath('ffmpeg') ||
  !(findOnPath('chromium') ?? findOnPath('chromium-browser'))
) {
  console.error(
    'The demo needs a Linux desktop with Chromium and ffmpeg on the PATH. On Debian: sudo apt install chromium ffmpeg',
  );
  process.exit(1);
}

const youtube = await startYouTube();
const home = new Home(youtube);
const { song, playlist } = await addShowcase(youtube);
const { status, stderr } = await home.run('install');
if (status !== 0) throw new Error(stderr);
const browser = await Chromium.launch(home, youtube, {
  display: { DISPLAY, WAYLAND_DISPLAY, XDG_RUNTIME_DIR, XAUTHORITY },
});
await browser.pageAt('options.html');
await browser.open(`https://blog.example/?link=${encodeURIComponent(playlist.url)}`);
await browser.open(song.url);
console.log(
  `This YouTube is a stand-in, and its songs are tones. They are saved in ${home.music}.\nClose the browser to end the demo and remove them.`,
);
await browser.context.waitForEvent('close', { timeout: 0 });
await youtube.close();
await home.remove();
