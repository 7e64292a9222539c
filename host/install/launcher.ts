import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Machine } from '../system/folders';
import { appFolder, sharedFolder } from '../system/install-record';
import { renamePatientlySync } from '../system/rename';
import { replaceFile } from '../system/stored-file';

/** Settings of the installing shell that decide where our files are, which a browser's environment may lack. */
const CARRIED_VARIABLES = ['TUNEKEEP_HOME', 'XDG_CONFIG_HOME', 'XDG_DATA_HOME', 'XDG_CACHE_HOME', 'XDG_STATE_HOME'];

/** Where Node may be once the recorded one has been upgraded or moved. Each `*` is tried. */
const NODE_FALLBACKS = [
  '"$(command -v node)"',
  '/opt/homebrew/bin/node',
  '/usr/local/bin/node',
  '/usr/bin/node',
  '/home/linuxbrew/.linuxbrew/bin/node',
  '"$HOME"/.volta/bin/node',
  '"$HOME"/.nvm/versions/node/*/bin/node',
  '"$HOME"/.config/nvm/versions/node/*/bin/node',
  '"$HOME"/.local/share/fnm/node-versions/*/installation/bin/node',
  '"$HOME/Library/Application Support"/fnm/node-versions/*/installation/bin/node',
  '"$HOME"/.asdf/installs/nodejs/*/bin/node',
  '"$HOME"/.local/share/mise/installs/node/*/bin/node',
];
const INSTALLERS_NODE = '%LOCALAPPDATA%\\Programs\\Tunekeep\\runtime\\bin\\node.exe';
const IS_RECENT = 'const [a,b]=process.versions.node.split(".");process.exit(a*100+Number(b)>=2019?0:1)';

export function launcherPath(machine: Machine): string {
  return machine.platform === 'win32'
    ? fileForCmd(machine, 'tunekeep-host.bat')
    : path.join(sharedFolder(machine) ?? appFolder(machine), 'tunekeep-host');
}

/**
 * The path of a file in the app folder that a browser names to cmd.exe. Firefox quotes a path only if it has a space,
 * so where cmd.exe would trip over the bare path, the file's name gets one.
 */
export function fileForCmd(machine: Machine, name: string): string {
  const folder = appFolder(machine);
  const needsSpace = /[&^(),;=]/.test(folder) && !/\s/.test(folder);
  return path.join(folder, needsSpace ? `for browsers ${name}` : name);
}

export function writeLauncher(machine: Machine, node: string): void {
  const file = launcherPath(machine);
  if (machine.platform !== 'win32') return replaceFile(file, shellScript(machine, node), 0o755);
  const script = batchFile(machine, node);
  if (existsSync(file) && readFileSync(file, 'utf8') === script) return;
  // A batch file that is running can be moved, but not replaced.
  const aside = `${file}.${process.pid}.old`;
  if (existsSync(file)) renamePatientlySync(file, aside);
  replaceFile(file, script);
  rmSync(aside, { force: true });
}

function shellScript(machine: Machine, node: string): string {
  const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const carried = CARRIED_VARIABLES.flatMap((name) => {
    const value = machine.env[name];
    return value ? [`[ -n "$${name}" ] || export ${name}=${quote(path.resolve(value))}`] : [];
  });
  return [
    '#!/bin/sh',
    '# Written by "tunekeep install". Browsers start it with a bare PATH.',
    ...carried,
    `host=${quote(path.join(appFolder(machine), 'host/native.js'))}`,
    `[ -x ${quote(node)} ] && exec ${quote(node)} "$host" "$@"`,
    `for node in ${NODE_FALLBACKS.join(' \\\n  ')}; do`,
    `  [ -x "$node" ] && "$node" -e '${IS_RECENT}' </dev/null >/dev/null 2>&1 && exec "$node" "$host" "$@"`,
    'done',
    `echo 'Tunekeep needs Node 20.19 or later. Install it, then run "tunekeep install".' >&2`,
    'exit 1\n',
  ].join('\n');
}

/** cmd.exe reads a batch file in the old code page, so it is kept to ASCII and names folders by variable. */
function batchFile({ env, home, packageFolder }: Machine, node: string): string {
  const opening = [
    '@echo off',
    'setlocal DisableDelayedExpansion',
    ...(env.TUNEKEEP_HOME ? ['if not defined TUNEKEEP_HOME set "TUNEKEEP_HOME=%~dp0.."'] : []),
  ];
  // Without the exit, cmd.exe would go on at the same offset in whatever file then has this name.
  const ending = '"%~dp0host\\native.js" %* & exit /b\r\n';
  if (packageFolder) {
    // An upgrade leaves a Node that is running beside the new one.
    const tidying = 'del /q "%node%.*.old" >nul 2>&1';
    return [...opening, `set "node=${INSTALLERS_NODE}"`, tidying, `"%node%" ${ending}`].join('\r\n');
  }

  const backslashes = (text: string): string => text.replaceAll('/', '\\');
  const isUnderHome = node.toLowerCase().startsWith(home.toLowerCase());
  const rest = backslashes(isUnderHome ? node.slice(home.length) : node).replaceAll('%', '%%');
  const recorded = /^[ -~]+$/.test(rest) ? [`${isUnderHome ? '%USERPROFILE%' : ''}${rest}`] : [];
  const candidates = [
    ...recorded,
    '%ProgramFiles%\\nodejs\\node.exe',
    '%NVM_SYMLINK%\\node.exe',
    '%LOCALAPPDATA%\\Volta\\bin\\node.exe',
  ];
  return [
    ...opening,
    'set "node=node"',
    ...candidates.reverse().map((candidate) => `if exist "${candidate}" set "node=${candidate}"`),
    `"%node%" ${ending}`,
  ].join('\r\n');
}
