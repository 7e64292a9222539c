import { writeFileSync } from 'node:fs';
import routes from '../host/youtube/route-table/routes.json';
import { VERSION } from '../shared/identity';
import { buildFacts } from './build-facts';
import { bundleHost } from './bundle-host';

async function buildExtensions(): Promise<void> {
  const { build } = await import('wxt');
  const quiet = (): void => undefined;
  const logger = { ...console, debug: quiet, log: quiet, info: quiet, success: quiet, fatal: console.error, level: 1 };
  for (const browser of ['chrome', 'firefox']) await build({ browser, logger });
}

await bundleHost('dist', buildFacts());
// What the release page serves to installed copies. See docs/development/sources.md.
writeFileSync('dist/release.json', JSON.stringify({ latest: VERSION, routes }));
if (!process.argv.includes('--host')) await buildExtensions();
