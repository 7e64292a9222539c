import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';

/**
 * `npm install --global <git URL>` prepares its temporary clone with an inner `npm install` that is global too.
 * That leaves a link to the clone where the package is about to be unpacked, and the clone is then deleted.
 * This puts a real folder back, with the optional dependency that the inner install threw away.
 */
const { _PACOTE_NO_PREPARE_: isInnerInstall, npm_config_global_prefix: prefix } = process.env;
const installed = path.join(prefix ?? '', process.platform === 'win32' ? '' : 'lib', 'node_modules/tunekeep');
const FFMPEG = 'node_modules/@ffmpeg-installer';

if (
  isInnerInstall &&
  prefix &&
  existsSync(installed) &&
  lstatSync(installed).isSymbolicLink() &&
  realpathSync(installed) === realpathSync('.')
) {
  unlinkSync(installed);
  mkdirSync(installed);
  if (existsSync(FFMPEG)) cpSync(FFMPEG, path.join(installed, FFMPEG), { recursive: true });
}
