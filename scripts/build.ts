import { bundleHost } from './bundle-host';

async function buildExtensions(): Promise<void> {
  const { build } = await import('wxt');
  const quiet = (): void => undefined;
  const logger = { ...console, debug: quiet, log: quiet, info: quiet, success: quiet, fatal: console.error, level: 1 };
  for (const browser of ['chrome', 'firefox']) await build({ browser, logger });
}

await bundleHost();
if (!process.argv.includes('--host')) await buildExtensions();
