import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { messageOf, problemOf } from '../../shared/errors';
import { FORMAT_NAMES } from '../../shared/formats';
import { VERSION } from '../../shared/identity';
import { MAX_ITEMS_LENGTH, parsePositions } from '../../shared/positions';
import { REMOVED_DAYS } from '../../shared/removal';
import { MAX_QUERY_LENGTH } from '../../shared/search';
import { formatTime, parseTime, parseTypedTime } from '../../shared/time';
import { explainDiskError } from '../system/disk-errors';
import { log, startLogging } from '../system/log';
import { complain, describeProblem, sayJson } from './output';
import type { SaveFlags } from './save';

const WRONG_USAGE = 2;

/** Scripts give fractions of a second, so `1.10` keeps that meaning here. */
function time(text: string): number {
  const typed = parseTypedTime(text);
  const seconds = parseTime(text) ?? typed;
  if (seconds === undefined) throw new InvalidArgumentError('Give a time such as 90, 1:30 or 1:02:03.');
  if (typed !== undefined && typed !== seconds)
    complain(`${text} is read as ${seconds} seconds. For minutes and seconds, write ${formatTime(typed)}.`);
  return seconds;
}

function pace(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text) || Number(text) > 3600)
    throw new InvalidArgumentError('Give a number of seconds, from 0 to 3600.');
  return Number(text);
}

function items(text: string): string {
  if (text.length > MAX_ITEMS_LENGTH || !parsePositions(text))
    throw new InvalidArgumentError('Give positions counted from 1, such as 1-5,8 or 20-.');
  return text;
}

function folder(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError('Name a folder.');
  return text;
}

function name(text: string, earlier: string[] = []): string[] {
  if (!text.trim() || text.length > MAX_QUERY_LENGTH)
    throw new InvalidArgumentError(`Give a name of up to ${MAX_QUERY_LENGTH} letters.`);
  return [...earlier, text];
}

function words(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(',')
      .map((word) => word.trim())
      .filter(Boolean),
  ];
}

function withRunFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'save here instead of in the music folder', folder)
    .option('--json', 'print one JSON line for each track')
    .option('--dry-run', 'show what would be saved')
    .option('--pace <seconds>', 'gap between videos in a long run', pace)
    .addOption(new Option('--format <format>', 'opus and m4a keep YouTube’s own audio').choices(FORMAT_NAMES))
    .option('--upgrade', 'check saved tracks of a list for better audio');
}

/** Each command loads its code only when it runs. `finish` takes the exit status. */
function buildProgram(finish: (status: number) => void): Command {
  const program = new Command('tunekeep')
    .description('Save YouTube audio as tidy, tagged music files.')
    .version(VERSION)
    .exitOverride();
  program.showHelpAfterError('Run it with --help to see how it is used.');

  withRunFlags(
    program
      .command('save')
      .argument('[link...]')
      .description('save videos, playlists, albums, channels, Mixes, or songs by name'),
  )
    .option('--search <name>', 'a song by its name: "Artist - Title"', name)
    .option('--no-playlist', 'save only the video of a link that also names a list')
    .option('--items <positions>', 'only these tracks of a list: 1-5,8', items)
    .option('--from <time>', 'start of a clip: 90, 1:30 or 1:02:03', time)
    .option('--to <time>', 'end of a clip', time)
    .option('--split-chapters', 'one track for each chapter')
    .action(async (links: string[], flags: SaveFlags, command: Command) => {
      const { from = 0, to = Infinity, splitChapters } = flags;
      if (links.length === 0 && !flags.search) command.error('error: give a link, or --search "Artist - Title"');
      if (from >= to) command.error('error: --from must be before --to');
      if (splitChapters && (from > 0 || to < Infinity))
        command.error('error: --split-chapters cannot go with --from or --to');
      finish(await (await import('./save')).save(links, flags));
    });
  withRunFlags(
    program
      .command('sync')
      .argument('[file]')
      .description(
        'save an exported playlist, a table or lines of songs, a musics.yml, a Takeout CSV or any links; else what is new in followed lists',
      ),
  )
    .option('--playlist <name>', 'only this playlist of a file that has several; may be repeated', name)
    .action(async (file, flags, command: Command) => {
      if (flags.playlist && !file) command.error('error: --playlist needs a file');
      finish(await (await import('./save')).sync(file, flags));
    });
  program
    .command('follow')
    .argument('[link]')
    .description('follow a playlist or channel, or show the followed ones')
    .option('--only-new', 'leave out what the list holds now')
    .option('--folder <dir>', 'its own folder: a name inside the music folder, or a full path', folder)
    .option('--min-length <time>', 'leave out shorter tracks', time)
    .option('--max-length <time>', 'leave out longer tracks', time)
    .option('--exclude <words>', 'leave out titles with one of these words: live,cover,remix', words)
    .option('--no-shorts', 'leave out Shorts')
    .option('--dry-run', 'show what would be saved, without following')
    .option('--json', 'print JSON lines')
    .action(async (link, flags) => finish(await (await import('./follow')).followCommand(link, flags)));
  program
    .command('unfollow')
    .argument('<link>')
    .description('stop following a list; its files stay')
    .action(async (link) => finish(await (await import('./follow')).unfollowCommand(link)));
  program
    .command('tidy')
    .description('bring names, albums, art and lyrics of saved tracks up to date')
    .option('--out <dir>', 'tidy this folder instead of the music folder', folder)
    .option('--json', 'print one JSON line for each file')
    .option('--dry-run', 'only show the plan')
    .option('--accept-offers', 'also change what may be your own edits, in files that cannot tell')
    .addOption(new Option('--undo', 'take the last tidy back').conflicts(['dryRun', 'acceptOffers']))
    .action(async (flags) => finish(await (await import('./tidy')).tidyCommand(flags)));
  program
    .command('remove')
    .argument('<file...>')
    .description(`take tracks out of the library and its playlists; for ${REMOVED_DAYS} days it can be undone`)
    .option('--out <dir>', 'from this folder instead of the music folder', folder)
    .option('--json', 'print one JSON line for each file')
    .option('--dry-run', 'only show what would be removed')
    .action(async (files, flags) => finish(await (await import('./remove')).removeCommand(files, flags)));

  program
    .command('undo')
    .description('take back the last correction, removal, tidy or upgrade; run it again for the one before')
    .option('--out <dir>', 'in this folder instead of the music folder', folder)
    .option('--json', 'print one JSON line for each file')
    .option('--dry-run', 'only show what would be taken back')
    .action(async (flags) => finish(await (await import('./undo')).undoCommand(flags)));
  program
    .command('copy')
    .argument('<folder>', 'a stick, a card, or a folder on one', folder)
    .description('copy what is new or changed to a device, in playing order')
    .option('--playlist <name>', 'only this playlist, into a folder of its own', (text) => name(text)[0])
    .addOption(new Option('--format <format>', 'make an MP3 of each track that is none').choices(['mp3']))
    .option('--out <dir>', 'from this folder instead of the music folder', folder)
    .option('--json', 'print one JSON line for each track')
    .option('--dry-run', 'only show what would be copied')
    .action(async (target, flags) => finish(await (await import('./copy')).copyCommand(target, flags)));

  program
    .command('verify')
    .description('check saved files for damage')
    .option('--out <dir>', 'check this folder instead of the music folder', folder)
    .option('--json', 'print one JSON line for each file')
    .action(async (flags) => finish(await (await import('./verify')).verify(flags)));
  program
    .command('start-afresh')
    .description('say that you emptied the music folder yourself, and that its drive is not away')
    .option('--out <dir>', 'this folder instead of the music folder', folder)
    .action(async (flags) => finish(await (await import('./start-afresh')).startAfresh(flags)));
  program
    .command('config')
    .argument('[name]')
    .argument('[value]')
    .description('show the settings, or change one')
    .option('--json', 'print JSON')
    .option('--move', 'with a new folder: move the saved tracks there')
    .action(async (name, value, flags, command: Command) => {
      if (flags.move && !(name === 'folder' && value)) command.error('error: --move goes with "config folder <dir>"');
      finish(await (await import('./config')).config(name, value, flags));
    });
  program
    .command('doctor')
    .argument('[link]')
    .description('check the set-up and each route to YouTube')
    .option('--json', 'print JSON')
    .action(async (link, { json }) => finish(await (await import('./doctor')).doctor(link, json)));
  program
    .command('get-yt-dlp')
    .description('fetch yt-dlp from its makers, as a backup for when our own ways fail')
    .option('--json', 'print JSON')
    .action(async ({ json }) => finish(await (await import('./get-yt-dlp')).getYtDlp(json)));
  withRunFlags(
    program.command('install').argument('[link...]').description('set up, repair or upgrade; then save any links'),
  ).action(async (links: string[], flags) => {
    await (await import('./install')).installCommand(flags.json);
    finish(links.length ? await (await import('./save')).save(links, flags) : 0);
  });
  program
    .command('uninstall')
    .description('remove Tunekeep; never music')
    .option('--purge', 'also remove settings, history and followed lists')
    .action(async ({ purge }) => finish(await (await import('./install')).uninstallCommand(Boolean(purge))));
  return program;
}

export async function runProgram(args: string[]): Promise<void> {
  startLogging();
  // Exiting, unlike being ended by the signal, stops ffmpeg and tidies the work folder.
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ] as const)
    process.on(signal, () => process.exit(status));
  process.stdout.on('error', () => process.exit(1));
  process.on('unhandledRejection', (error) => log(`unhandled: ${messageOf(error)}`));
  // One video id in 64 starts with a dash.
  const unambiguous = args.map((arg) => (/^-\w[\w-]{9}$/.test(arg) ? `https://youtu.be/${arg}` : arg));
  let status = 0;
  try {
    await buildProgram((finished) => {
      status = finished;
    }).parseAsync(unambiguous, { from: 'user' });
  } catch (error) {
    status = error instanceof CommanderError ? error.exitCode && WRONG_USAGE : 1;
    const failure = problemOf(explainDiskError(error));
    if (status === 1 && args.includes('--json')) sayJson({ videoId: null, status: 'failed', error: failure });
    else if (status === 1) complain(describeProblem(failure));
  }
  process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
}
