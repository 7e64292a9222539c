import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

interface Rule {
  platforms: NodeJS.Platform[];
  reason: string;
  /** Found in a test's own text, so that new tests need no entry here. */
  sign: RegExp;
}

const RULES: Rule[] = [
  {
    platforms: ['darwin', 'win32'],
    reason: 'They run Tunekeep in a Linux home folder, or drive Linux browsers',
    sign: /\/rig\/(fixtures|home|chromium|firefox|display)'|from 'playwright'/,
  },
  { platforms: ['win32'], reason: 'They need a Unix shell or Unix file modes', sign: /\/bin\/sh|chmod|symlink|getuid/ },
];

/** The test files that cannot run on a system, with the reason for each. */
export function skippedTests(platform: NodeJS.Platform = process.platform): { file: string; reason: string }[] {
  const rules = RULES.filter(({ platforms }) => platforms.includes(platform));
  if (rules.length === 0) return [];
  return ['shared', 'host', 'extension', 'e2e']
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name)),
    )
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => file.endsWith('.test.ts') && !file.startsWith('e2e/packages/'))
    .sort()
    .flatMap((file) => {
      const text = readFileSync(file, 'utf8');
      const reason = rules.find(({ sign }) => sign.test(text))?.reason;
      return reason ? [{ file, reason }] : [];
    });
}

export function describeSkippedTests(platform: NodeJS.Platform = process.platform): string {
  const skipped = skippedTests(platform);
  return RULES.flatMap(({ reason }) => {
    const files = skipped.flatMap((test) => (test.reason === reason ? [`  ${test.file}\n`] : []));
    return files.length ? [`Skipped on this system. ${reason}:\n`, ...files] : [];
  }).join('');
}
