import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';

async function buildHost(): Promise<void> {
  rmSync('dist/host', { recursive: true, force: true });
  const { metafile } = await bundle({
    entryPoints: {
      cli: 'host/cli.ts',
      native: 'host/native.ts',
      'sandbox-worker': 'host/youtube/cipher/sandbox-worker.ts',
    },
    outdir: 'dist/host',
    bundle: true,
    // So that a command loads only the code that it uses.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    minifyWhitespace: true,
    minifySyntax: true,
    // fluent-ffmpeg's index also names a coverage build that it does not ship.
    alias: { 'fluent-ffmpeg': 'fluent-ffmpeg/lib/fluent-ffmpeg.js' },
    // For the CommonJS libraries in the bundle.
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url),__dirname='.';",
    },
    logLevel: 'error',
    metafile: true,
  });
  // The packages' third-party notices are made from this.
  writeFileSync('dist/host-metafile.json', JSON.stringify(metafile));
  // The folder is copied out of the package, and must say for itself that it holds modules.
  writeFileSync('dist/host/package.json', '{ "type": "module" }\n');
  chmodSync('dist/host/cli.js', 0o755);
}

async function buildExtensions(): Promise<void> {
  const { build } = await import('wxt');
  const quiet = (): void => undefined;
  const logger = { ...console, debug: quiet, log: quiet, info: quiet, success: quiet, fatal: console.error, level: 1 };
  for (const browser of ['chrome', 'firefox']) await build({ browser, logger });
}

await buildHost();
if (!process.argv.includes('--host')) await buildExtensions();
