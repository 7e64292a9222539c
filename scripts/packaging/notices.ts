import { VERSION } from '../../shared/identity';

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';
export const SOURCES_ARCHIVE = `tunekeep-${VERSION}-third-party-sources.tar`;

export interface Notice {
  name: string;
  version: string;
  licence: string;
  /** Where its source code is. */
  source: string;
  text: string;
}

const RULE = '='.repeat(79);
const OPENING = `Tunekeep ${VERSION} contains the software listed below, each under its own licence.

The source code of the parts under the LGPL or the MPL is in
${SOURCES_ARCHIVE}, which is published beside this package.
You may change those parts, and reverse-engineer Tunekeep to debug such changes.
ffmpeg is a separate program: replace it, or name another in the ffmpegPath
setting. To use a changed JavaScript library, put it in node_modules in
Tunekeep's source code and run "npm start" there.
`;

export function noticesText(notices: Notice[]): string {
  const heading = ({ name, version, licence }: Notice): string => `${name} ${version} (${licence})`;
  return [
    OPENING,
    ...notices.map((notice) => `  ${heading(notice)}`),
    ...notices.map(
      (notice) => `\n${RULE}\n${heading(notice)}\nSource: ${notice.source}\n${RULE}\n\n${notice.text.trim()}`,
    ),
    '',
  ]
    .join('\n')
    .replaceAll('\r\n', '\n');
}
