import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Build } from '../host/system/release/build';
import { config } from '../package.json';

/** The release page is the one build setting. A copy's age counts from its last commit, or without git from the build. */
export function buildFacts(): Build {
  const { releasePage } = config;
  if (releasePage && !/^https:\/\/[^\s?#]+$/.test(releasePage))
    throw new Error('config.releasePage in package.json must be empty, or an https address without a query.');
  const commit = existsSync('.git') ? spawnSync('git', ['log', '-1', '--format=%ct'], { encoding: 'utf8' }) : undefined;
  return { releasePage, madeAt: Number(commit?.stdout) * 1000 || Date.now() };
}
