import { once } from 'node:events';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { INSTALLER_NAME } from '../../scripts/packaging/windows/installer';
import { VERSION } from '../../shared/identity';
import { home, shortVideo, youtube } from '../rig/fixtures';
import { heard, probe } from '../rig/listen';
import { LAUNCHER_OF_1_0 } from './old-launcher';
import { Helper, hostKey } from './wine/helper';
import { RIG_NODE, Windows } from './wine/prefix';

/** One user's story, in order: a prefix takes too long to make for each test to have its own. */
const APP_KEY = 'Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\Tunekeep';
const VENDORS = ['Google\\Chrome', 'Microsoft\\Edge', 'Mozilla'];
// Longer than the strings of NSIS, and with letters that no old code page has all of.
const USER_PATH = ['%USERPROFILE%\\音楽 é', ...Array.from({ length: 90 }, (_, at) => `C:\\Some tool\\${at}`)].join(';');

let windows: Windows;
let [program, app, music, shortcut] = ['', '', '', ''];
const exists = (file: string) => existsSync(windows.unix(file));
const runInstaller = () => windows.succeed(path.resolve('dist/packages', INSTALLER_NAME), '/S');
const song = (title: string) => windows.unix(`${music}\\Stand-in Band\\Stand-in Band - ${title}.mp3`);

async function startedHelper(browser: 'chrome' | 'firefox'): Promise<Helper> {
  const helper = await Helper.start(windows, browser);
  expect((await helper.ask('hello', {})).result).toEqual({ version: VERSION });
  return helper;
}

/** A helper leaves after half a minute of rest, which on a busy computer is less than an installer takes. */
async function keptAwake<Value>(helper: Helper, work: Promise<Value>): Promise<Value> {
  const timer = setInterval(() => helper.ask('hello', {}).catch(() => undefined), 2000);
  return work.finally(() => clearInterval(timer));
}

beforeAll(async () => {
  windows = new Windows(youtube.env);
  program = `${windows.profile}\\AppData\\Local\\Programs\\Tunekeep`;
  app = `${windows.profile}\\AppData\\Local\\Tunekeep\\app`;
  music = `${windows.profile}\\OneDrive\\Música`;
  shortcut = `${windows.profile}\\AppData\\Roaming\\Microsoft\\Windows\\Start Menu\\Programs\\Tunekeep.lnk`;
  await windows.boot();
  mkdirSync(windows.unix(music), { recursive: true });
  const set = (key: string, name: string, text: string) =>
    windows.succeed('reg', 'add', `HKCU\\${key}`, '/v', name, '/t', 'REG_EXPAND_SZ', '/d', text, '/f');
  await set('Environment', 'Path', USER_PATH);
  await set(
    'Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders',
    'My Music',
    '%USERPROFILE%\\OneDrive\\Música',
  );
});
afterAll(() => windows.remove());

test('a silent install registers the browsers, the app, the welcome page and the command', async () => {
  await runInstaller();
  for (const vendor of VENDORS) expect(exists(String(await windows.registry(hostKey(vendor))))).toBe(true);
  expect(await windows.registry(APP_KEY, 'DisplayVersion')).toBe(VERSION);
  expect(await windows.registry('Environment', 'Path')).toBe(`${USER_PATH};${program}`);
  expect(exists(shortcut)).toBe(true);
  expect(readFileSync(windows.unix(`${program}\\welcome\\facts.js`), 'utf8')).toContain(
    JSON.stringify(`${app}\\extension`),
  );
  expect(readFileSync(windows.unix(`${program}\\THIRD-PARTY-NOTICES.txt`), 'utf8')).toMatch(/ffmpeg 7\S+ \(LGPL/);
});

test.each([
  ['chrome', 'opus', 'From WebM'],
  ['firefox', 'aac', 'From MP4'],
] as const)(
  'started by %s, it saves %s with a WebP cover, in the Music folder of OneDrive',
  async (browser, best, title) => {
    const helper = await startedHelper(browser);
    const { result: status } = await helper.ask('status', {});
    expect(status.checks).toContainEqual({
      name: 'ffmpeg',
      state: 'ok',
      detail: `${program}\\runtime\\bin\\ffmpeg.exe`,
    });
    const job = await helper.save((await shortVideo({ title, best, thumbnail: 'webp' })).url);
    expect(job, JSON.stringify(job)).toMatchObject({ state: 'saved' });
    expect([heard(song(title)), probe(song(title)).cover?.codec]).toEqual([{ seconds: 3, tone: 440 }, 'mjpeg']);
    expect(await helper.close()).toBe('');
  },
);

test('a file that is held open is called busy, and is corrected once it is let go', async () => {
  const helper = await startedHelper('chrome');
  const video = await shortVideo({ title: 'Held' });
  await helper.save(video.url);
  const hold = `fs.openSync(process.argv[1]); console.log('held'); setInterval(() => fs.existsSync('C:/rig/let-go') && process.exit(), 20)`;
  const player = windows.start(RIG_NODE, '-e', hold, `${music}\\Stand-in Band\\Stand-in Band - Held.mp3`);
  await expect.poll(player.output).toContain('held');
  const correction = { videoId: video.id, artist: 'Stand-in Band', title: 'Held', album: 'Corrected' };
  const refused = await helper.ask('retag', correction);
  writeFileSync(windows.unix('C:\\rig\\let-go'), '');
  await once(player.child, 'exit');
  expect((await helper.ask('retag', correction)).error).toBeUndefined();
  await helper.close();
  expect([probe(song('Held')).tags.album, heard(song('Held')).tone]).toEqual(['Corrected', 440]);
  expect(refused.error?.code).toBe('file.busy');
});

test('the folder browser reaches other drives, and a quoted path is accepted', async () => {
  symlinkSync(home.dir, windows.unix('E:'));
  const helper = await startedHelper('chrome');
  const { result } = await helper.ask('browse-folders', { path: 'C:\\' });
  expect(result.folders.filter(({ name }) => /^[CDE]:/.test(name))).toEqual([{ name: 'E:', path: 'E:\\' }]);
  expect((await helper.ask('change-settings', { folder: `"${music}"`, mixLimit: 7 })).result?.folder).toBe(music);
  await helper.close();
});

test('it upgrades over itself in the middle of a save, and keeps the settings', async () => {
  const helper = await startedHelper('chrome');
  youtube.profile.bytesPerSecond = 20_000;
  const saving = helper.save((await youtube.addVideo({ title: 'Long' })).url);
  await expect.poll(() => helper.jobs.some(({ progress }) => progress?.phase === 'downloading')).toBe(true);
  await keptAwake(helper, runInstaller());
  const programs = () =>
    readdirSync(windows.unix(`${program}\\runtime\\bin`)).filter((name) => name.startsWith('node'));
  expect(programs()).toEqual(['node.exe', expect.stringMatching(/\.old$/)]);
  youtube.profile.bytesPerSecond = 5_000_000;
  expect(await saving).toMatchObject({ state: 'saved' });
  expect([await helper.close(), heard(song('Long'))]).toEqual(['', { seconds: 100, tone: 440 }]);

  const next = await startedHelper('firefox');
  expect((await next.ask('status', {})).result?.settings.mixLimit).toBe(7);
  await next.close();
  expect(programs()).toEqual(['node.exe']);
  expect(await windows.registry('Environment', 'Path')).toBe(`${USER_PATH};${program}`);
});

test('uninstalling while the helper runs leaves the music, the settings and other programs', async () => {
  const songs = home.files(windows.unix(music));
  expect(songs).toHaveLength(4);
  copyFileSync(song('Long'), windows.unix(`${program}\\Kept here.mp3`));
  copyFileSync(windows.unix(RIG_NODE), windows.unix('C:\\rig\\node.exe'));
  const otherNode = windows.start('C:\\rig\\node.exe', '-e', 'console.log("up"); setInterval(() => {}, 1000)');
  await expect.poll(otherNode.output).toContain('up');
  const helper = await startedHelper('chrome');
  await windows.succeed(`${program}\\Uninstall.exe`, '/S');
  // It goes on as a copy of itself, whose last step this is.
  await keptAwake(
    helper,
    expect
      .poll(() => windows.registry(APP_KEY, 'DisplayName'), { interval: 1000 })
      .toBeUndefined()
      .then(),
  );
  await helper.ended;
  expect([readdirSync(windows.unix(program)), exists(app), exists(shortcut)]).toEqual([
    ['Kept here.mp3'],
    false,
    false,
  ]);
  for (const vendor of VENDORS) expect(await windows.registry(hostKey(vendor))).toBeUndefined();
  expect(await windows.registry('Environment', 'Path')).toBe(USER_PATH);
  expect([home.files(windows.unix(music)), exists(`${app}\\..\\settings.json`)]).toEqual([songs, true]);
  expect(otherNode.child.exitCode).toBeNull();
});

const fromCheckout = (...args: string[]) => windows.succeed(RIG_NODE, 'C:\\checkout\\host\\cli.js', ...args);

test('from a checkout, in a folder with & and no space: Firefox starts it, and it reinstalls and uninstalls', async () => {
  for (const part of ['host', 'extension'])
    cpSync(`dist/${part}`, windows.unix(`C:\\checkout\\${part}`), { recursive: true });
  windows.env.TUNEKEEP_HOME = 'C:\\Tom&Ann';
  try {
    await fromCheckout('install');
    const helper = await startedHelper('firefox');
    await keptAwake(
      helper,
      fromCheckout('install').then(() => fromCheckout('uninstall')),
    );
    // Wine lists the deleted launcher for as long as it runs.
    await helper.close();
    expect(readdirSync(windows.unix('C:\\Tom&Ann\\app'))).toEqual([]);
  } finally {
    delete windows.env.TUNEKEEP_HOME;
  }
});

test('it upgrades over "npm start" of 1.0 while that helper runs, and drops its old ffmpeg', async () => {
  await fromCheckout('install');
  writeFileSync(windows.unix(`${app}\\tunekeep-host.bat`), LAUNCHER_OF_1_0);
  writeFileSync(windows.unix(`${app}\\ffmpeg.exe`), '');
  // Wine cannot search a PATH as long as ours was, and some users have none.
  await windows.succeed('reg', 'delete', 'HKCU\\Environment', '/v', 'Path', '/f');
  const old = await startedHelper('chrome');
  await keptAwake(old, runInstaller());
  expect(await old.close()).toBe('');
  // Real cmd.exe, unlike Wine's, now reads on from the old launcher's end.
  expect(readFileSync(windows.unix(`${app}\\tunekeep-host.bat`), 'utf8').slice(LAUNCHER_OF_1_0.length)).toBe('');
  expect(exists(`${app}\\ffmpeg.exe`)).toBe(false);

  const helper = await startedHelper('chrome');
  expect((await helper.ask('status', {})).result?.settings).toMatchObject({ folder: music, mixLimit: 7 });
  expect(await helper.save((await shortVideo({ title: 'After' })).url)).toMatchObject({ state: 'saved' });
  await helper.close();
});

const tunekeep = (...args: string[]) => windows.succeed('cmd', '/c', 'tunekeep', ...args);
const save = async (...args: string[]) => JSON.parse(await tunekeep('save', '--json', ...args));

test('the tunekeep command is found, keeps a path within 259 characters, and passes its exit status on', async () => {
  const { path: file } = await save((await shortVideo({ title: `${'A'.repeat(90)} - ${'B'.repeat(90)}` })).id);
  expect([file.length > 230 && file.length <= 259, heard(windows.unix(file))]).toEqual([
    true,
    { seconds: 3, tone: 440 },
  ]);
  expect((await windows.run('cmd', '/c', 'tunekeep', 'save')).status).toBe(2);
});

test.each(['mp3', 'opus', 'm4a'])('it saves a part of a video as %s', async (format) => {
  const { id } = await youtube.addVideo({ title: `Part as ${format}` });
  const saved = await save('--format', format, '--from', '2', '--to', '7', id);
  const file = windows.unix(saved.path);
  expect([path.extname(file), heard(file)]).toEqual([`.${format}`, { seconds: 5, tone: 440 }]);
  expect(probe(file).cover?.codec).toBe('mjpeg');
});

test('it replaces a song with better audio, and finds every saved file sound', async () => {
  const { id } = await shortVideo({ title: 'Better', kbps: 130, seconds: 10 });
  await save(id);
  await shortVideo({ id, title: 'Better', kbps: 230, seconds: 10 });
  expect([(await save('--upgrade', id)).status, probe(song('Better')).kbps]).toEqual(['upgraded', 256]);
  const verdicts = (await tunekeep('verify', '--json')).trim().split('\n');
  expect(verdicts.map((line) => JSON.parse(line).status)).toEqual(home.files(windows.unix(music)).map(() => 'ok'));
});
