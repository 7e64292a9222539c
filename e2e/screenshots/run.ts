import { rmSync } from 'node:fs';
import { formatNamed } from '../../host/formats';
import { Chromium, outcomeOf, saveButton } from '../rig/chromium';
import { Home } from '../rig/home';
import { addMusicVideo } from '../rig/music-video';
import { addShowcase } from '../showcase';
import { startYouTube } from '../youtube';
import { shootByName } from './by-name';
import { shootLivingLibrary } from './library';
import { shootLists } from './lists';
import { press, reviewFolder, shoot } from './shoot';
import { trackCard } from './track-card';

/** `npm run screenshots`: the README's pictures. With a folder named, every screen, in both themes, goes there. */
const ODD_TITLES = [
  'Crying - Mara Voss',
  'Baarish Video Song | Sapna | Ravi Anand | One Actor',
  'Fog Signal',
  'שיר הים הגדול (גרסה חיה) 2',
  `The ${'Long and Winding '.repeat(5)}Estuary`,
  'Étoile - Marée (Official Video)',
];

const youtube = await startYouTube();
const home = new Home(youtube);
const { song, playlist } = await addShowcase(youtube);
await home.run('install');
const browser = await Chromium.launch(home, youtube);
const options = await browser.pageAt('options.html');

await options.getByRole('link', { name: 'Library' }).click();
await shoot(options, 'library-empty');
await shootMusicVideo();
const page = await browser.open(song.url);
await saveButton(page).waitFor();
await shoot(page, 'button');
await page.getByRole('button', { name: 'Save options' }).click();
await page.getByLabel('Artist').waitFor();
await page.getByLabel('Split into').check();
await shoot(page, 'panel-chapters');
await page.keyboard.press('Escape');
youtube.profile.bytesPerSecond = 300_000;
await saveButton(page).click();
await page.getByRole('button', { name: /Saving [2-9]\d%/ }).waitFor();
await shoot(page, 'saving');
await outcomeOf(page);
await shoot(page, 'saved');
await page.goto(playlist.videos[3]?.url ?? '');
await saveButton(page).click();
await outcomeOf(page);
await shoot(page, 'failed');
for (const [name, url] of [
  ['shorts', `https://www.youtube.com/shorts/${song.id}`],
  ['music', `https://music.youtube.com/watch?v=${song.id}`],
  ['playlist', playlist.url],
] as const) {
  await page.goto(url);
  await page.waitForTimeout(1000);
  await shoot(page, name);
}

youtube.profile.bytesPerSecond = 150_000;
const popup = await browser.open('popup.html');
await popup.setViewportSize({ width: 420, height: 496 });
await shoot(popup, 'empty');
await browser.chooseMenuItem('save-list', playlist.url);
await popup
  .getByText(/Downloading · [3-9]\d%/)
  .first()
  .waitFor();
await shoot(popup, 'queue');
youtube.profile.bytesPerSecond = Infinity;
await popup.getByText('Nothing is waiting').waitFor();
await popup.getByRole('button', { name: 'History' }).click();
await shoot(popup, 'history');

if (reviewFolder) {
  await shootLists(browser, youtube, { song, playlist });
  await shootLibrary();
  await shootTidy();
  await shootHome();
  await shootByName(browser, youtube, home);
  await shootChooser();
  await shootQuestions();
  await shootRemedies();
}
await browser.close();
await youtube.close();
await home.remove();

async function shootMusicVideo(): Promise<void> {
  const setLookups = async (isOn: boolean): Promise<void> => {
    for (const name of ['lyrics', 'cutNonMusic']) await home.run('config', name, String(isOn));
  };
  await setLookups(true);
  const page = await browser.open((await addMusicVideo(youtube)).video.url);
  await press(page, 'Save options');
  await page.getByLabel('Artist').waitFor();
  await shoot(page, 'panel');
  await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await outcomeOf(page);
  await shoot(page, 'first-save');
  await press(page, 'Save options');
  await page.getByLabel('Artist').waitFor();
  await shoot(page, 'panel-saved');
  await page.goto('about:blank');
  await page.setContent(await trackCard(home.path('Music/Stand-in Band/Stand-in Band - Low Tide.mp3')));
  await shoot(page, 'track', { clip: (await page.locator('main').boundingBox()) ?? undefined });
  await page.close();
  // The showcase has a song of the same name.
  rmSync(home.path('Music/Stand-in Band'), { recursive: true });
  await setLookups(false);
}

async function shootLibrary(): Promise<void> {
  const videos = await Promise.all(
    ODD_TITLES.map((title) => youtube.addVideo({ title, channel: 'Uploads', seconds: 3 })),
  );
  await home.run('save', ...videos.map(({ url }) => url));
  home.write('Music/Old Tape.mp3', 'from another tool');
  await shootLivingLibrary(browser, youtube, home);
}

async function shootTidy(): Promise<void> {
  const songs = [{ title: 'Marée', seconds: 3 }];
  youtube.music.addAlbum({ title: 'Grandes Marées', artist: 'Étoile', year: 1998, songs });
  // As release 1.0.0 left it, which cannot tell who wrote a name.
  const custom = { TUNEKEEP_FORMAT: '1', TUNEKEEP_WRITTEN: undefined, TUNEKEEP_NAMES_FROM: undefined };
  const older = home.path('Music/Stand-in Band/Stand-in Band - Last Ferry.mp3');
  await (await formatNamed('mp3')).writeTags(older, { title: 'Last Ferry (Official Video)', custom });
  const tidy = await browser.open('options.html#tidy');
  await press(tidy, 'Make a plan');
  await tidy.getByText('Nothing has changed yet').waitFor();
  await shoot(tidy, 'tidy-plan');
  await tidy.getByLabel('Accept all offers').click();
  await tidy.locator('.row :checked').first().waitFor();
  await press(tidy, 'Apply the plan');
  await tidy.getByText('Finished.').waitFor();
  await shoot(tidy, 'tidy-done');
}

async function shootHome(): Promise<void> {
  const visit = (name: string): Promise<void> => options.getByRole('link', { name }).click();
  await options.evaluate(() => location.assign('#welcome'));
  await shoot(options, 'welcome', { fullPage: true });
  await visit('Following');
  await options.getByLabel('Playlist or channel link').fill(playlist.url);
  await options.getByRole('button', { name: 'Follow', exact: true }).click();
  await options.locator('.row').waitFor();
  await press(options, 'Edit rules', 'Preview');
  await options.getByText('would be saved').waitFor();
  await shoot(options, 'following', { fullPage: true });
  await visit('Settings');
  await press(options, 'Browse');
  await options.getByText('Expert settings').click();
  const layout = options.getByRole('combobox').filter({ hasText: 'My own pattern' });
  await layout.selectOption('custom');
  await options.getByLabel('Path pattern').fill('{playlist}/{position} - {title} ({date})');
  await shoot(options, 'settings', { fullPage: true });
  await options.getByLabel('Path pattern').blur();
  await layout.selectOption('artist');
  await visit('Help');
  await press(options, 'Run the self-check');
  await options.getByText('Saving works.').waitFor();
  await options.getByText('Details', { exact: true }).click();
  await shoot(options, 'help', { fullPage: true });
}

async function shootChooser(): Promise<void> {
  const titles = [...ODD_TITLES, ...Array.from({ length: 470 }, (_, at) => `Stand-in Band - Shanty No. ${at + 1}`)];
  const others = await Promise.all(
    titles.map((title, at) => youtube.addVideo({ title, availability: at === 4 ? 'private' : 'ok' })),
  );
  await browser.chooseMenuItem(
    'choose',
    youtube.addPlaylist({ title: 'Every Sea Song', videos: [song, ...others] }).url,
  );
  const chooser = await browser.pageAt('confirm.html');
  await chooser.setViewportSize({ width: 620, height: 660 });
  await chooser.getByText('in the list').waitFor();
  await chooser.getByRole('checkbox').nth(1).uncheck();
  await shoot(chooser, 'chooser');
}

async function shootQuestions(): Promise<void> {
  const library = await browser.open('options.html#library');
  await press(library, 'Export');
  await library.getByText('is in your downloads').waitFor();
  await shoot(library, 'library-exported');

  const link = youtube.addPlaylist({ videos: [song] }).url;
  const follow = { link, title: 'Theirs', rules: { folder: home.path('Elsewhere') }, done: [], before: [] };
  const file = home.write('musics.yml', `artistes: []\nfollows:\n  - ${JSON.stringify(follow)}\n`);
  const opened = browser.context.waitForEvent('page');
  await library.locator('[type=file]').setInputFiles(file);
  const question = await opened;
  await question.setViewportSize({ width: 620, height: 660 });
  await question.getByText('Theirs').first().waitFor();
  await shoot(question, 'import-follows');

  const mount = home.unmount();
  await library.reload();
  await library.getByText('I emptied it myself').waitFor();
  await shoot(library, 'drive-away');
  mount();
}

async function shootRemedies(): Promise<void> {
  const tab = await browser.open('popup.html');
  await tab.setViewportSize({ width: 420, height: 600 });
  await browser.asker()('cancel', {});
  youtube.reset();
  youtube.retireOurClients();
  await browser.context.addCookies(youtube.accountCookies);
  const [first, second] = [await youtube.addVideo({ title: 'Undertow' }), await youtube.addVideo({ title: 'Neap' })];
  const watch = await browser.open(first.url);
  await browser.chooseMenuItem('save-list', youtube.addPlaylist({ title: 'Night Ferry', videos: [second] }).url);
  await tab.getByRole('button', { name: 'Use my account' }).first().waitFor();
  await press(tab, 'History');
  await shoot(tab, 'signed-in-tab');

  youtube.profile.pagePlays = false;
  await watch.bringToFront();
  await saveButton(watch).click();
  await outcomeOf(watch);
  await shoot(watch, 'offer-under-button');
  await shoot(tab, 'offer-in-popup');
  await press(tab, 'Get yt-dlp');
  await tab.getByText('could not be fetched').waitFor();
  await shoot(tab, 'offer-failed');

  youtube.setOffline(true);
  const help = await browser.open('options.html#help');
  await press(help, 'Run the self-check');
  await help.getByText('No connection').waitFor();
  await help.getByText('Details').click();
  await shoot(help, 'help-offline', { fullPage: true });
}
