import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import type { Build } from '../host/system/release/build';

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'error',
  metafile: true,
};

/** The libraries that every save loads, each with the entry of its own file. See host/system/code-cache.ts. */
const CACHED_LIBRARIES: Record<string, string> = {
  zod: "export { z } from 'zod';",
  mediabunny: "export * from 'mediabunny';",
  undici: "module.exports = require('undici');",
  'node-id3': "module.exports = require('node-id3');",
  'node-taglib-sharp': "module.exports = require('node-taglib-sharp');",
  // Its index also names a coverage build that it does not ship.
  'fluent-ffmpeg': "module.exports = require('fluent-ffmpeg/lib/fluent-ffmpeg.js');",
};

/** Writes the host to `<dist>/host`. */
export async function bundleHost(dist: string, facts: Build): Promise<void> {
  const out = `${dist}/host`;
  rmSync(out, { recursive: true, force: true });
  const libraries = await Promise.all(
    Object.entries(CACHED_LIBRARIES).map(([name, contents]) =>
      build({
        ...COMMON,
        stdin: { contents, resolveDir: '.' },
        format: 'cjs',
        outfile: `${out}/libraries/${name}.cjs`,
      }),
    ),
  );
  const host = await build({
    ...COMMON,
    entryPoints: {
      cli: 'host/cli.ts',
      native: 'host/native.ts',
      'sandbox-worker': 'host/youtube/cipher/sandbox-worker.ts',
    },
    outdir: out,
    // So that a command loads only the code that it uses.
    splitting: true,
    format: 'esm',
    plugins: [throughCodeCache(out)],
    define: { TUNEKEEP_BUILD: JSON.stringify(facts) },
    // For the CommonJS libraries in the bundle.
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url),__dirname='.';",
    },
  });
  // The packages' third-party notices are made from this.
  const outputs: Metafile['outputs'] = Object.assign(
    {},
    ...[host, ...libraries].map(({ metafile }) => metafile?.outputs),
  );
  writeFileSync(`${dist}/host-metafile.json`, JSON.stringify({ outputs }));
  // The folder is copied out of the package, and must say for itself that it holds modules.
  writeFileSync(`${out}/package.json`, '{ "type": "module" }\n');
  chmodSync(`${out}/cli.js`, 0o755);
}

const throughCodeCache = (out: string): Plugin => ({
  name: 'code-cache',
  setup({ onResolve, onLoad }): void {
    const filter = new RegExp(`^(${Object.keys(CACHED_LIBRARIES).join('|')})$`);
    onResolve({ filter }, ({ path }) => ({ path, namespace: 'cached' }));
    onLoad({ filter, namespace: 'cached' }, ({ path: name }) => {
      const hash = createHash('sha256')
        .update(readFileSync(`${out}/libraries/${name}.cjs`))
        .digest('hex');
      const contents = `module.exports = require('./host/system/code-cache').loadLibrary('${name}', '${hash}');`;
      return { contents, resolveDir: '.' };
    });
  },
});
