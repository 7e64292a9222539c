import { readSettings } from '../system/settings';
import { fetchOwnCopy, ownCopy } from '../youtube/yt-dlp/own-copy';
import { complain, say, sayJson } from './output';

/** Running this command is the user's yes. */
export async function getYtDlp(json: boolean | undefined): Promise<number> {
  if (process.stderr.isTTY) complain('Fetching yt-dlp from github.com/yt-dlp…');
  const version = await fetchOwnCopy();
  if (json) sayJson({ version, path: ownCopy() });
  else say(`yt-dlp ${version} is ready as a backup, and Tunekeep keeps it up to date.`);
  if (readSettings().ytDlpPath) complain('The ytDlpPath setting names another copy, which is used until you empty it.');
  return 0;
}
